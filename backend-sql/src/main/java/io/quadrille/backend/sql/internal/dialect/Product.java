package io.quadrille.backend.sql.internal.dialect;

import io.quadrille.ConfigurationException;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** The databases served, and how to find each one's driver. */
public enum Product {
  SQLITE("jdbc:sqlite", "org.sqlite.JDBC", "org.xerial:sqlite-jdbc:3.54.1.0"),
  POSTGRESQL("jdbc:postgresql", "org.postgresql.Driver", "org.postgresql:postgresql:42.7.15"),
  MYSQL("jdbc:mysql", "com.mysql.cj.jdbc.Driver", "com.mysql:mysql-connector-j:9.7.0");

  private final String scheme;
  private final String driverClass;
  private final String coordinates;

  Product(String scheme, String driverClass, String coordinates) {
    this.scheme = scheme;
    this.driverClass = driverClass;
    this.coordinates = coordinates;
  }

  public static List<String> schemes() {
    return Stream.of(values()).map(product -> product.scheme).toList();
  }

  public static Product ofScheme(String scheme) {
    return Stream.of(values())
        .filter(product -> product.scheme.equals(scheme))
        .findFirst()
        .orElseThrow(
            () ->
                new ConfigurationException(
                    "The SQL backend serves " + String.join(", ", schemes()) + ", not " + scheme));
  }

  public Driver driver() {
    try {
      return Class.forName(driverClass).asSubclass(Driver.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new ConfigurationException(
          "The driver for " + scheme + " is not installed; add the dependency " + coordinates, e);
    }
  }

  /** The names of the parameters that the driver knows. */
  public List<String> driverOptions() {
    try {
      DriverPropertyInfo[] known =
          driver().getPropertyInfo(scheme + "://localhost/", new Properties());
      return Stream.concat(Stream.of(known).map(info -> info.name), dialect().unlistedOptions())
          .distinct()
          .sorted(String.CASE_INSENSITIVE_ORDER)
          .toList();
    } catch (SQLException e) {
      throw new ConfigurationException("The driver for " + scheme + " cannot list its options", e);
    }
  }

  /** The dialect, which needs the driver to be installed. */
  public Dialect dialect() {
    return switch (this) {
      case SQLITE -> new SqliteDialect();
      case POSTGRESQL -> new PostgresDialect();
      case MYSQL -> new MysqlDialect();
    };
  }
}
