package io.quadrille.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.StoreConfig;
import io.quadrille.app.internal.store.CayleyDatabases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlStoreTest {
  @Test
  void cayleysNameAndTheUrlReachOneStoreWhosePlansShowTheSql(@TempDir Path directory)
      throws IOException {
    Path quads = Files.writeString(directory.resolve("in.nq"), "<a> <p> <b> .\n");
    Path store = directory.resolve("store.db");
    Run.of("load", "--db", "sqlite", "--dbpath", store, quads).succeeded();
    Run query =
        Run.of("query", "--db", "jdbc:sqlite:" + store, "--explain", "g.V('<a>').out().all()");
    assertThat(query.succeeded().out() + query.err()).contains("Pushed down: select");
  }

  @Test
  void cayleysAddressesBecomeJdbcUrls() {
    assertThat(
            CayleyDatabases.config("cockroach", "postgres://ann:pw@db:26257/app?sslmode=disable"))
        .hasToString("jdbc:postgresql://ann:***@db:26257/app?sslmode=disable");
    StoreConfig mysql = CayleyDatabases.config("mysql", "ann:p@ss/?@tcp(db:3306)/app");
    assertThat(mysql).hasToString("jdbc:mysql://db:3306/app?user=ann&password=***");
    assertThat(mysql.options()).containsEntry("password", "p@ss/?");
  }

  @Test
  void cayleysMongoAddressesBecomeUrlsWithADatabase() {
    assertThat(CayleyDatabases.config("mongo", "db:27017"))
        .hasToString("mongodb://db:27017/cayley");
    assertThat(CayleyDatabases.config("mongo", "mongodb://ann:pw@db/?tls=true"))
        .hasToString("mongodb://ann:***@db/cayley?tls=true");
    assertThat(CayleyDatabases.config("mongo", "mongodb://db/graph"))
        .hasToString("mongodb://db/graph");
  }

  @Test
  void postgresKeywordsAreRead() {
    StoreConfig config =
        CayleyDatabases.config("postgres", "host=::1 port=1 user = ann password='a \\' b'");
    assertThat(config.location()).isEqualTo("//[::1]:1/ann");
    assertThat(config.options()).containsEntry("password", "a ' b").hasSize(2);
    assertThatThrownBy(() -> CayleyDatabases.config("postgres", "host=/sockets"))
        .hasMessageContaining("cannot use a socket file");
  }

  @Test
  void anAddressOfAnotherFormIsRefusedWithoutBeingShown() {
    Run run = Run.of("stats", "--db", "postgres", "--dbpath", "ann/hunter2");
    run.assertFailed(2, "postgres://USER:PASSWORD@HOST:PORT/DATABASE");
    assertThat(run.err()).doesNotContain("hunter2");
  }
}
