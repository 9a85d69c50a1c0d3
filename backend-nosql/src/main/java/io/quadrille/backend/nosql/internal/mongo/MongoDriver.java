package io.quadrille.backend.nosql.internal.mongo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import java.net.URLEncoder;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;

/** A store's collections in one MongoDB database. */
public final class MongoDriver {
  private static final int CONNECT_SECONDS = 10;
  private static final int ANSWER_SECONDS = 60;

  private MongoDriver() {}

  /** A driver with a client of its own. Of the options, the named ones go to that client. */
  public static RecordDriver connect(StoreConfig config, List<String> driverOptions) {
    String name = StoreConfig.of(config.scheme(), config.location()).toString();
    ConnectionString address = address(config, driverOptions, name);
    String database = address.getDatabase();
    if (database == null || address.getCollection() != null) {
      throw new ConfigurationException(
          name + " must name a database, as in mongodb://HOST:PORT/DATABASE");
    }
    MongoClient client;
    try {
      client =
          MongoClients.create(
              MongoClientSettings.builder()
                  .applyToClusterSettings(
                      cluster -> cluster.serverSelectionTimeout(CONNECT_SECONDS, TimeUnit.SECONDS))
                  .applyToSocketSettings(
                      socket -> socket.readTimeout(ANSWER_SECONDS, TimeUnit.SECONDS))
                  .applyConnectionString(address)
                  .build());
    } catch (IllegalArgumentException | MongoException e) {
      throw new ConfigurationException("Cannot connect to " + name + ": " + e.getMessage(), e);
    }
    return driver(new Calls(client, database, name), client::close);
  }

  /** A driver on a client that is not its to close. */
  public static RecordDriver on(MongoClient client, String database) {
    return driver(new Calls(client, database, "the MongoDB database " + database), () -> {});
  }

  private static RecordDriver driver(Calls calls, Runnable release) {
    return new RecordDriver(
        calls.name(),
        new MongoMeta(calls),
        new MongoLog(calls),
        new MongoQuads(calls),
        new MongoNodes(calls),
        new MongoHistory(calls),
        release);
  }

  private static ConnectionString address(StoreConfig config, List<String> options, String name) {
    if (!config.options().getOrDefault("w", "majority").equals("majority")) {
      throw new ConfigurationException("The option w can only be majority, in " + name);
    }
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (String option : options) {
      String value = config.options().get(option);
      if (value != null) {
        query.add(option + "=" + URLEncoder.encode(value, UTF_8));
      }
    }
    try {
      return new ConnectionString(config.scheme() + ":" + config.location() + query);
    } catch (IllegalArgumentException | MongoException e) {
      if (config.location().contains("@")) {
        // The driver's message may quote a part of the password.
        throw new ConfigurationException(
            name + " is not a valid MongoDB URL; in a password, write : / @ and % as escapes");
      }
      throw new ConfigurationException(name + " is not a valid MongoDB URL: " + e.getMessage(), e);
    }
  }
}
