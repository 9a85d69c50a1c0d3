package io.quadrille.backend.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands between a user and the database is named, and a password never is. */
@Timeout(120)
class ConnectingTest {
  private static final String SECRET = "not-the-password";

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MYSQL"})
  void aWrongPasswordIsNamedAndNotShown(Database database) {
    StoreConfig store = database.newStore(directory).withOption("password", SECRET);
    Throwable failure = catchThrowable(() -> Graph.open(store));
    assertThat(failure)
        .isInstanceOf(ConfigurationException.class)
        .hasMessageFindingMatch("password authentication failed|Access denied");
    assertThat(Samples.stackTrace(failure)).doesNotContain(SECRET);
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MYSQL"})
  void aUserAndPasswordMayStandBeforeTheHost(Database database) {
    StoreConfig store = database.newStore(directory);
    String user = store.options().get("user") + ":" + store.options().get("password");
    String url = store.scheme() + "://" + user + "@" + store.location().substring(2);
    try (Graph graph = Graph.open(url + "?prefix=" + Database.prefix(store))) {
      assertThat(graph.stats().quads()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MYSQL"})
  void aMissingDatabaseIsNamed(Database database) {
    StoreConfig store = database.newStore(directory);
    StoreConfig missing =
        StoreConfig.of(store.scheme(), store.location() + "_missing")
            .withOption("user", store.options().get("user"))
            .withOption("password", store.options().get("password"));
    assertThatThrownBy(() -> Graph.open(missing))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageFindingMatch("_missing\" does not exist|database '\\w+_missing'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdbc:postgresql", "jdbc:mysql"})
  void aServerThatIsSilentOrGoneIsNamed(String scheme) throws IOException {
    String address;
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + silent.getLocalPort();
      assertUnreachable(scheme, address, "timed out");
    }
    assertUnreachable(scheme, address, "refused");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite-jdbc", "postgresql", "mysql-connector-j"})
  void aMissingDriverGivesItsCoordinatesAndSparesTheOthers(String artifact) throws Exception {
    List<URL> rest = new ArrayList<>();
    String version = null;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry);
      if (entry.contains(File.separator + artifact + "-")) {
        version = jar.getParent().getFileName().toString();
      } else {
        rest.add(jar.toUri().toURL());
      }
    }
    String scheme = "jdbc:" + artifact.replaceFirst("-.*", "");
    try (URLClassLoader loader =
        new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Object backend = loader.loadClass(SqlBackend.class.getName()).getConstructor().newInstance();
      Method options = backend.getClass().getMethod("driverOptions", String.class);
      assertThat(catchThrowable(() -> options.invoke(backend, scheme)).getCause())
          .hasMessageStartingWith("The driver for " + scheme + " is not installed")
          .hasMessageEndingWith(":" + artifact + ":" + version);
      String other = scheme.equals("jdbc:mysql") ? "jdbc:postgresql" : "jdbc:mysql";
      assertThat(options.invoke(backend, other).toString()).contains("password");
    }
  }

  private static void assertUnreachable(String scheme, String address, String reason) {
    Throwable failure =
        catchThrowable(() -> Graph.open(scheme + "://ann@corp:" + SECRET + "@" + address + "/db"));
    assertThat(failure)
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll("Cannot connect", address, reason);
    assertThat(Samples.stackTrace(failure)).doesNotContain(SECRET);
  }
}
