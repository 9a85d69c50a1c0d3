package io.quadrille.backend.nosql;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import io.quadrille.StoreConfig;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** The MongoDB of these tests: a stand-in in this JVM, or the server that a property names. */
final class MongoServer {
  /** A URL without a database, such as {@code mongodb://HOST:PORT/?replicaSet=NAME}. */
  private static final String OWN = System.getProperty("quadrille.mongodb", "");

  private static final String RUN = Long.toString(System.currentTimeMillis(), 36);
  private static final AtomicInteger DATABASES = new AtomicInteger();
  private static final String URL = OWN.isEmpty() ? urlOf(new StandIn().serve()) : OWN;
  private static final MongoClient CLIENT = MongoClients.create(URL);

  /** The databases in use, by the directory that lasts as long as the test that has each. */
  private static final Map<Path, String> LENT = new HashMap<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> dropAll(directory -> true)));
  }

  private MongoServer() {}

  static String urlOf(de.bwaldvogel.mongo.MongoServer server) {
    return "mongodb://127.0.0.1:" + server.getLocalAddress().getPort() + "/";
  }

  static String url() {
    return URL;
  }

  static MongoClient client() {
    return CLIENT;
  }

  /** The name of an empty database, which is dropped once the directory is gone. */
  static synchronized String newDatabase(Path directory) {
    dropAll(Files::notExists);
    String name = "quadrille_" + RUN + "_" + DATABASES.incrementAndGet();
    LENT.put(Server.newChild(directory), name);
    return name;
  }

  static StoreConfig config(String database) {
    return StoreConfig.parse(URL.replaceFirst("(//[^/?]*)/?[^?]*", "$1/" + database));
  }

  private static synchronized void dropAll(Predicate<Path> done) {
    for (Path directory : LENT.keySet().stream().filter(done).toList()) {
      CLIENT.getDatabase(LENT.remove(directory)).drop();
    }
  }
}
