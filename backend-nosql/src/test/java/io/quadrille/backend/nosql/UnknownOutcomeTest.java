package io.quadrille.backend.nosql;

import static io.quadrille.backend.nosql.Stores.add;
import static io.quadrille.backend.nosql.Stores.assertHolds;
import static io.quadrille.backend.nosql.Stores.quads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.UnknownOutcomeException;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A swap of the head that gets no answer, and what happens before its client can ask again. */
class UnknownOutcomeTest {
  private RecordDriver driver;
  private NoSqlStore other;

  @BeforeEach
  void open(@TempDir Path directory) {
    driver = Server.MONGODB.driver(Server.MONGODB.newPlace(directory));
    other = Stores.open(driver);
  }

  @AfterEach
  void close() {
    other.close();
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "true, 1", "true, 3", "false, 0", "false, 1", "false, 3"})
  void itIsSettledByWhichAttemptWonTheEntry(boolean made, int laterCommits) {
    List<Quad> later = Stores.star("later", laterCommits);
    try (NoSqlStore store =
        losingOneAnswer(made, () -> later.forEach(q -> add(other, List.of(q))))) {
      assertThat(add(store, quads("a p b")))
          .isEqualTo(new Commit(made ? 1 : laterCommits + 1, 1, 0));
    }
    assertHolds(other, Stream.concat(later.stream(), quads("a p b").stream()).toList());
  }

  @Test
  void afterACompactionItIsReportedAsUnknown() {
    Runnable compact =
        () -> {
          add(other, quads("c p d"));
          other.compact(Duration.ZERO);
        };
    try (NoSqlStore store = losingOneAnswer(true, compact)) {
      assertThatThrownBy(() -> add(store, quads("a p b")))
          .isInstanceOf(UnknownOutcomeException.class)
          .hasMessageContaining("compacted");
      assertHolds(store, quads("a p b, c p d"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theNextReadTellsTheOutcomeForGood(boolean made) {
    AtomicBoolean away = new AtomicBoolean();
    AtomicReference<Tap.Call> swap = new AtomicReference<>();
    Tap outage =
        call -> {
          if (call.commits() && swap.compareAndSet(null, call)) {
            away.set(!made || call.make().equals(true));
          }
          if (away.get()) {
            throw new StorageException("The server is away");
          }
          return call.make();
        };
    try (NoSqlStore store = Stores.open(Tap.on(driver, outage))) {
      assertThatThrownBy(() -> add(store, quads("a p b")))
          .isInstanceOf(UnknownOutcomeException.class)
          .hasMessageContaining("The server is away");
      assertThatThrownBy(store::snapshot).isInstanceOf(StorageException.class);
      away.set(false);
      assertHolds(store, quads(made ? "a p b" : ""));

      assertThat(swap.get().make()).as("the swap, arriving late").isEqualTo(false);
      add(other, quads("c p d"));
      assertHolds(store, quads(made ? "a p b, c p d" : "c p d"));
    }
  }

  private NoSqlStore losingOneAnswer(boolean made, Runnable meanwhile) {
    AtomicBoolean lost = new AtomicBoolean();
    return Stores.open(
        Tap.on(
            driver,
            call -> {
              if (!call.commits() || lost.getAndSet(true)) {
                return call.make();
              }
              if (made) {
                call.make();
              }
              meanwhile.run();
              throw new StorageException("No answer");
            }));
  }
}
