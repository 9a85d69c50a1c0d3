package io.quadrille.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.harness.Spy;
import io.quadrille.kv.LmdbBackend;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store's failure ends a command with an error, never with a short answer. */
class StoreFailuresTest {
  private static final String DATA = "../examples/data/social.nq";
  private static final String QUERY = "g.V().out().all()";

  @TempDir Path folder;

  /** LMDB, failing at the fifth row or at the first call of another kind. */
  public static final class FailingBackend implements Backend {
    private static final Option<Spy.Call> AT =
        new Option<>("at", "ROW", "What fails", Spy.Call::valueOf);

    @Override
    public List<String> schemes() {
      return List.of("failing");
    }

    @Override
    public List<Option<?>> options() {
      return List.of(AT);
    }

    @Override
    public QuadStore open(StoreConfig config) {
      Spy spy = new Spy(new LmdbBackend().open(StoreConfig.of("lmdb", config.location())));
      Spy.Call call = AT.valueIn(config);
      spy.at(
          call,
          call == Spy.Call.ROW ? 5 : 1,
          () -> {
            throw new StorageException("The disk failed");
          });
      return spy;
    }
  }

  @Test
  void aFailedCommitScanOrLookUpIsAnErrorAndTheNextCommandWorks() throws IOException {
    Path db = folder.resolve("db");
    assertFailsAt("COMMIT", "load", DATA);
    assertThat(Run.of("dump", "--db", db).lines()).isEmpty();
    Run.of("load", "--db", db, DATA).succeeded();

    assertFailsAt("COMMIT", "delete", DATA);
    assertFailsAt("ROW", "dump", "-");
    assertFailsAt("ROW", "query", QUERY);
    assertFailsAt("ENCODE", "query", "g.V('<ann>').out().all()");
    assertFailsAt("DECODE", "query", QUERY);
    assertThat(Run.of("query", "--db", db, QUERY).lines()).hasSize(33);
  }

  /** The backend is installed for this one command, so that no other test meets it. */
  private void assertFailsAt(String call, String command, String argument) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Backend.class.getName()), FailingBackend.class.getName());
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader installed = new URLClassLoader(new URL[] {folder.toUri().toURL()}, own)) {
      Thread.currentThread().setContextClassLoader(installed);
      Run run =
          Run.of(command, "--db", "failing:" + folder.resolve("db") + "?at=" + call, argument);
      assertThat(run.err()).contains("error: ", "The disk failed");
      assertThat(run.status()).isEqualTo(1);
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
  }
}
