package io.quadrille.backend.nosql;

import static io.quadrille.backend.nosql.Stores.add;
import static io.quadrille.backend.nosql.Stores.assertHolds;
import static io.quadrille.backend.nosql.Stores.quads;
import static io.quadrille.backend.nosql.Stores.remove;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.UnknownOutcomeException;
import io.quadrille.backend.nosql.FaultyClient.Fault;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.conformance.internal.harness.Checks;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A fault at each call of a commit and of a compaction, with other clients at work before the
 * faulty one goes on. On Cassandra the faults that leave a late write are tried at each call that
 * writes; the profile {@code soak} tries everything there too.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FaultsTest {
  private static final boolean SOAK = Boolean.getBoolean("quadrille.soak");
  private static final Duration LONG_LEASE = Duration.ofHours(1);

  private static final List<Quad> KEPT = quads("a p b, a p c g");
  private static final List<Quad> DEAD = quads("a p dead, gone q too g");
  private static final List<Quad> REMOVED = quads("x q y, a q x g");
  private static final List<Quad> DROPPED = REMOVED.subList(0, 1);
  private static final List<Quad> RESTORED = REMOVED.subList(1, 2);
  private static final List<Quad> ADDED = quads("a p dead, a p new, new r b h");
  private static final List<Quad> OTHERS = quads("a p other");

  @TempDir Path directory;

  private RecordDriver driver;
  private NoSqlStore other;
  private NoSqlStore reader;
  private Predicate<Tap.Call> counted;

  static Stream<Arguments> faults() {
    return Stream.of(Server.values())
        .flatMap(
            server ->
                Stream.of(Fault.values())
                    .filter(fault -> SOAK || server == Server.MONGODB || fault == Fault.STALLS)
                    .map(fault -> Arguments.of(server, fault)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aCommitIsSeenWholeOrNotAtAll(Server server, Fault fault) {
    open(server);
    assertThat(atEachCall(fault, LONG_LEASE, (faulty, call) -> commit(faulty, call, ADDED)))
        .isGreaterThanOrEqualTo(10);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aCompactionChangesNoAnswer(Server server, Fault fault) {
    open(server);
    assertThat(atEachCall(fault, LONG_LEASE, this::compact)).isGreaterThanOrEqualTo(15);
  }

  /** With no lease at all, the client renews its claim wherever it can. */
  @ParameterizedTest
  @EnumSource(names = {"STOPS", "LOSES_THE_ANSWER", "STALLS"})
  void soIsOneUnderAClaim(Fault fault) {
    open(Server.MONGODB);
    counted = call -> call.name().equals("meta.swapHead");
    assertThat(atEachCall(fault, Duration.ZERO, (faulty, call) -> commit(faulty, call, ADDED)))
        .isGreaterThan(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"STOPS_WITHIN", "STALLS"})
  void soIsOneOfSeveralChunks(Fault fault) {
    open(Server.MONGODB);
    counted = call -> SOAK || call.name().matches("log.get|log.put|.*\\.write");
    List<Quad> added = Stores.star("large", RecordDriver.BATCH / 2 + 1);
    assertThat(atEachCall(fault, LONG_LEASE, (faulty, call) -> commit(faulty, call, added)))
        .isGreaterThan(6);
  }

  @AfterEach
  void close() {
    Stream.of(other, reader).filter(Objects::nonNull).forEach(QuadStore::close);
  }

  private void open(Server server) {
    driver = server.driver(server.newPlace(directory));
    other = Stores.open(driver, Duration.ofMillis(20));
    reader = NoSqlStore.open(driver, Stores.SETTINGS, StoreConfig.Mode.READ_ONLY);
    counted = call -> SOAK || server == Server.MONGODB || call.writes();
  }

  /** Returns how many calls there were. Each round starts from the same quads, and ends empty. */
  private int atEachCall(Fault fault, Duration lease, BiPredicate<FaultyClient, Integer> round) {
    for (int call = 0; ; call++) {
      add(other, union(KEPT, DEAD, REMOVED));
      remove(other, DEAD);
      try (FaultyClient faulty = new FaultyClient(driver, lease, fault, counted)) {
        try {
          if (!round.test(faulty, call)) {
            return call;
          }
          remove(other, Stores.contents(other));
          other.compact(Duration.ZERO);
          List<Integer> records = Stores.records(driver);
          assertThat(records.subList(0, 2)).containsOnly(0);
          assertThat(records.get(2)).as("the receipts of that compaction").isLessThanOrEqualTo(3);
        } catch (AssertionError | RuntimeException failure) {
          throw new AssertionError("With " + faulty + ", call " + call + ": " + failure, failure);
        }
      }
    }
  }

  private boolean commit(FaultyClient faulty, int call, List<Quad> added) {
    Set<Quad> before = union(KEPT, REMOVED);
    Set<Quad> after = union(KEPT, added);
    boolean committed;
    try (Snapshot old = reader.snapshot()) {
      if (!faulty.run(call, store -> store.writer().apply(ChangeSet.of(added, REMOVED)))) {
        return false;
      }
      committed = faulty.hasCommitted();
      boolean seen = Stores.contents(reader).equals(after);
      assertHolds(reader, seen ? after : before);
      if (faulty.hasEnded() && faulty.failure() == null) {
        assertThat(seen).as("an acknowledged commit is seen").isTrue();
      } else if (faulty.hasEnded() && !(faulty.failure() instanceof UnknownOutcomeException)) {
        assertThat(faulty.failure()).isInstanceOf(StorageException.class);
        assertThat(committed).as("a commit that plainly failed is made").isFalse();
      }

      add(other, OTHERS);
      assertHolds(reader, union(committed ? after : before, OTHERS));
      Checks.assertState(before, old);
    }

    // Much later: some records are back, the others are purged, and a lost attempt has reserved
    // keys.
    other.writer().apply(ChangeSet.of(RESTORED, union(added, DROPPED)));
    other.compact(Duration.ZERO);
    reserve(added);
    boolean goesOn = !faulty.hasEnded() && !committed;
    faulty.wake();
    if (goesOn) {
      assertThat(faulty.failure()).isNull();
    }
    assertHolds(reader, union(goesOn ? after : union(KEPT, RESTORED), OTHERS));
    other.writer().apply(ChangeSet.of(added, REMOVED));
    assertHolds(reader, union(after, OTHERS));
    return true;
  }

  private boolean compact(FaultyClient faulty, int call) {
    try (Snapshot recent = reader.snapshot()) {
      if (!faulty.run(call, store -> store.compact(Duration.ZERO))) {
        return false;
      }
      assertHolds(reader, union(KEPT, REMOVED));
      Checks.assertState(union(KEPT, REMOVED), recent);
      assertThat(add(other, DEAD)).isEqualTo(new Commit(recent.version() + 1, DEAD.size(), 0));
    }
    assertHolds(reader, union(KEPT, REMOVED, DEAD));

    // Much later: what it set out to purge has been purged by another, and is in use again.
    remove(other, DEAD);
    other.compact(Duration.ZERO);
    add(other, DEAD);
    try (Snapshot latest = reader.snapshot()) {
      boolean goesOn = !faulty.hasEnded();
      faulty.wake();
      if (goesOn) {
        assertThat(faulty.failure()).isNull();
      } else if (faulty.failure() != null) {
        assertThat(faulty.failure()).hasMessageContaining("An injected fault");
      }
      Checks.assertState(union(KEPT, REMOVED, DEAD), latest);
    }
    assertHolds(reader, union(KEPT, REMOVED, DEAD));
    return true;
  }

  private void reserve(List<Quad> quads) {
    try (FaultyClient loser =
        new FaultyClient(driver, LONG_LEASE, Fault.STOPS, Tap.Call::commits)) {
      assertThat(loser.run(0, store -> add(store, quads))).isTrue();
    }
  }

  @SafeVarargs
  private static Set<Quad> union(Collection<Quad>... parts) {
    Set<Quad> union = new HashSet<>();
    for (Collection<Quad> part : parts) {
      union.addAll(part);
    }
    return union;
  }
}
