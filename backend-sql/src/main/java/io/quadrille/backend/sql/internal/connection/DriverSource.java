package io.quadrille.backend.sql.internal.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Product;
import java.io.PrintWriter;
import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Connects to a store's URL. Credentials travel as properties, so no driver's message has them. */
final class DriverSource implements DataSource {
  private static final Pattern USER_INFO = Pattern.compile("(?s)//([^/:]*)(?::(.*))?@([^@]*)");
  private static final Pattern PASSWORD_KEY = Pattern.compile("(?i)password\\d?\\s*=");

  private final Driver driver;
  private final Dialect dialect;
  private final Map<String, String> options;
  private final Properties properties = new Properties();
  private final String url;

  /** The options are those of the configuration that are the driver's. */
  DriverSource(Product product, StoreConfig config, Map<String, String> options) {
    this.driver = product.driver();
    this.dialect = product.dialect();
    this.options = options;
    properties.putAll(dialect.driverDefaults(config));
    this.url =
        config.scheme()
            + ":"
            + (product == Product.SQLITE ? config.location() : withoutUser(config.location()));
    properties.putAll(options);
  }

  @Override
  public Connection getConnection() throws SQLException {
    Connection connection = driver.connect(url, (Properties) properties.clone());
    if (connection == null) {
      throw new SQLException("the driver does not accept this URL");
    }
    try {
      dialect.setUp(connection, options);
      return connection;
    } catch (SQLException | RuntimeException failure) {
      try (connection) {
        throw failure;
      }
    }
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public int getLoginTimeout() {
    return (int) Dialect.CONNECT_TIMEOUT.toSeconds();
  }

  @Override
  public void setLoginTimeout(int seconds) {}

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return null;
  }

  @Override
  public void setLogWriter(PrintWriter out) {}

  @Override
  public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return driver.getParentLogger();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return false;
  }

  /** Moves the {@code user:password@} of a location into the properties. */
  private String withoutUser(String location) {
    Matcher parts = USER_INFO.matcher(location);
    boolean hasUser = parts.matches();
    String rest = hasUser ? "//" + parts.group(3) : location;
    if (PASSWORD_KEY.matcher(rest).find()) {
      throw new ConfigurationException(
          "Give the password as an option, as in //HOST/DATABASE?user=NAME&password=SECRET");
    }
    if (hasUser) {
      properties.put("user", decode(parts.group(1)));
      if (parts.group(2) != null) {
        properties.put("password", decode(parts.group(2)));
      }
    }
    return rest;
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      // The cause is dropped because it quotes the text.
      throw new ConfigurationException(
          "The user or password has a % that starts no escape; write it as %25");
    }
  }
}
