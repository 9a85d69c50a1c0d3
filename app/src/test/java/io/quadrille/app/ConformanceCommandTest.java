package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConformanceCommandTest {
  /** Another name for LMDB, which is a backend that only a jar brings along. */
  private static final String USERS_BACKEND =
      """
      import io.quadrille.StoreConfig;
      import io.quadrille.spi.*;
      import java.util.List;

      public class Acme implements Backend {
        public List<String> schemes() {
          return List.of("acme", "amnesia");
        }

        public QuadStore open(StoreConfig config) {
          boolean forgets = config.scheme().equals("amnesia") && config.location().endsWith("store");
          String location = config.location() + (forgets ? System.nanoTime() : "");
          return new io.quadrille.kv.LmdbBackend().open(StoreConfig.of("lmdb", location).withMode(config.mode()));
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void theReportHasALineForEachClauseThatWasAskedFor() {
    assertThat(Run.of("conformance", "--db", "memory:", "--clause", "3.3,8").lines())
        .contains("Backend: memory:", "Clauses: 3 kept, 0 broken, 3 not claimed, 0 not tested")
        .filteredOn(line -> line.matches("[0-9].*"))
        .extracting(line -> line.substring(0, 16).strip().replaceAll(" +", " "))
        .containsExactly(
            "3.3 kept",
            "8.1 kept",
            "8.2 kept",
            "8.3 not claimed",
            "8.4 not claimed",
            "8.5 not claimed");
  }

  @Test
  void aStoreThatHoldsDataIsRefusedAndKeepsIt() {
    for (String db :
        new String[] {folder.resolve("lmdb").toString(), "jdbc:sqlite:" + folder.resolve("a.db")}) {
      Run.withInput("<a> <p> <b> .", "load", "--db", db, "-").succeeded();

      Run.of("conformance", "--db", db).assertFailed(1, "holds data");
      assertThat(Run.of("dump", "--db", db).lines()).containsExactly("<a> <p> <b> .");
    }
  }

  @Test
  void aDirectoryOfSomethingElseIsRefusedAndKeepsIt() throws IOException {
    Files.writeString(folder.resolve("letter.txt"), "Dear Ann");

    Run.of("conformance", "--db", folder).assertFailed(1, folder.getFileName().toString());
    assertThat(folder.toFile().list()).containsExactly("letter.txt");
  }

  @Test
  void aUsersJarIsTestedAlsoInASecondProcess() throws IOException {
    Path jar = usersJar();
    String db = "acme:" + folder.resolve("db");

    Run.of("conformance", "--db", db).assertFailed(1, "Unknown store scheme");
    assertThat(Run.of("conformance", "--db", db, "--jar", jar, "--clause", "8.4").lines())
        .contains("Backend: acme:", "Clauses: 1 kept, 0 broken, 0 not claimed, 0 not tested");

    Run broken =
        Run.of(
            "conformance",
            "--db",
            "amnesia:" + folder.resolve("db"),
            "--jar",
            jar,
            "--clause",
            "8.3");
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.out()).contains("8.3  BROKEN", "Clause 8.3 is broken", "After reopening");
    assertThat(broken.err()).contains("the backend breaks clause 8.3");
  }

  @Test
  void aWrongClauseOrJarIsNamed() throws IOException {
    Run.of("conformance", "--clause", "4.99").assertFailed(2, "'4.99' is neither a clause");
    Run.of("conformance", "--jar", folder.resolve("none.jar"))
        .assertFailed(1, "none.jar: no such file");
    Run.of("conformance", "--jar", Files.writeString(folder.resolve("text.jar"), "text"))
        .assertFailed(1, "Cannot read the jar");
  }

  private Path usersJar() throws IOException {
    Path classes = folder.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("io.quadrille.spi.Backend"), "Acme");
    Path source = Files.writeString(folder.resolve("Acme.java"), USERS_BACKEND, UTF_8);
    Path jar = folder.resolve("a backend.jar");
    tool("javac", "-proc:none", "-d", classes.toString(), source.toString());
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
