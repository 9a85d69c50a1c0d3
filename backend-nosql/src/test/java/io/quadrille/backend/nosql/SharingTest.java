package io.quadrille.backend.nosql;

import static io.quadrille.backend.nosql.Stores.add;
import static io.quadrille.backend.nosql.Stores.assertHolds;
import static io.quadrille.backend.nosql.Stores.quads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.conformance.internal.harness.Checks;
import io.quadrille.spi.ChangeSet;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How writers share: an entry within a client, and the head between clients. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharingTest {
  private final CompletableFuture<Void> go = new CompletableFuture<>();
  private RecordDriver driver;
  private NoSqlStore store;

  @BeforeEach
  void open(@TempDir Path directory) {
    driver = Server.MONGODB.driver(Server.MONGODB.newPlace(directory));
    store = Stores.open(driver, Duration.ofHours(1));
  }

  @AfterEach
  void close() {
    go.complete(null);
    store.close();
  }

  @Test
  void writesThatWaitTogetherShareAnEntryAndSeeThoseBeforeThem() {
    add(store, quads("a p b, x q y g"));
    holdTheTurn();
    RuntimeException own = new IllegalStateException("its own");
    List<CompletableFuture<Commit>> writes =
        List.of(
            queued(
                () ->
                    store.writer().apply(ChangeSet.of(quads("a p c, n p m h"), quads("x q y g")))),
            queued(
                () ->
                    store
                        .writer()
                        .apply(
                            latest -> {
                              throw own;
                            })),
            queued(
                () ->
                    store
                        .writer()
                        .apply(ChangeSet.of(quads("no p never"), List.of()).demanding(1))),
            queued(() -> add(store, quads("a p c"))),
            queued(
                () ->
                    store
                        .writer()
                        .apply(
                            latest -> {
                              Checks.assertState(quads("a p b, a p c, n p m h"), latest);
                              return ChangeSet.of(quads("x q y g"), quads("n p m h, a p b"))
                                  .demanding(2);
                            })));
    go.complete(null);

    assertThat(writes.get(0).join()).isEqualTo(new Commit(2, 2, 1));
    assertThatThrownBy(writes.get(1)::join).hasCause(own);
    assertThatThrownBy(writes.get(2)::join).hasCauseInstanceOf(ConflictException.class);
    assertThat(writes.get(3).join()).isEqualTo(new Commit(2, 0, 0));
    assertThat(writes.get(4).join()).isEqualTo(new Commit(3, 1, 2));
    assertThat(driver.meta().horizon().entry()).isEqualTo(2);
    assertHolds(store, quads("a p c, x q y g"));
  }

  @Test
  void aLargeWriteHasAnEntryToItselfAndKeepsItsPlace() {
    holdTheTurn();
    List<Quad> large = Stores.star("large", RecordDriver.BATCH + 1);
    List<CompletableFuture<Commit>> writes =
        List.of(
            queued(() -> add(store, quads("a p b"))),
            queued(() -> store.writer().apply(latest -> ChangeSet.of(large, quads("a p b")))),
            queued(() -> add(store, quads("a p b"))));
    go.complete(null);
    assertThat(writes.stream().map(CompletableFuture::join))
        .containsExactly(new Commit(1, 1, 0), new Commit(2, large.size(), 1), new Commit(3, 1, 0));
    assertThat(driver.meta().horizon().entry()).isEqualTo(3);
  }

  @Test
  void aWriterThatWasOvertakenClaimsTheHeadAndOthersWaitForIt() {
    AtomicInteger runs = new AtomicInteger();
    AtomicReference<CompletableFuture<Commit>> waiter = new AtomicReference<>();
    Semaphore polls = new Semaphore(0);
    try (NoSqlStore rival =
        Stores.open(Tap.on(driver, noting("meta.head", polls)), Duration.ofHours(1))) {
      Commit slow =
          store
              .writer()
              .apply(
                  latest -> {
                    if (runs.incrementAndGet() == 1) {
                      add(rival, quads("quick p first"));
                    } else {
                      polls.drainPermits();
                      waiter.set(start(() -> add(rival, quads("quick p second"))));
                      polls.acquireUninterruptibly(3);
                    }
                    return ChangeSet.of(quads("slow p done"), List.of());
                  });
      assertThat(runs).hasValue(2);
      assertThat(slow.version()).isEqualTo(2);
      assertThat(waiter.get().join().version()).isEqualTo(3);
    }
  }

  @Test
  void aSlowPrepareKeepsItsClaimAlive() {
    Semaphore swaps = new Semaphore(0);
    try (NoSqlStore slow =
        Stores.open(Tap.on(driver, noting("meta.swapHead", swaps)), Duration.ofMillis(10))) {
      Commit commit =
          slow.writer()
              .apply(
                  latest -> {
                    swaps.acquireUninterruptibly(3);
                    assertThat(driver.meta().head().claimant()).isNotEqualTo(Head.NOBODY);
                    return ChangeSet.of(quads("a p b"), List.of());
                  });
      assertThat(commit).isEqualTo(new Commit(1, 1, 0));
      assertThat(driver.meta().head().claimant()).isEqualTo(Head.NOBODY);
    }
  }

  @Test
  void aWriteThatWasRefusedBecauseOfAnotherRunsAgainIfThatOneFails() {
    AtomicBoolean failed = new AtomicBoolean();
    store.close();
    store =
        Stores.open(
            Tap.on(
                driver,
                call -> {
                  if (call.name().equals("log.put") && !failed.getAndSet(true)) {
                    throw new StorageException("The disk is full");
                  }
                  return call.make();
                }));
    holdTheTurn();
    CompletableFuture<Commit> first = queued(() -> add(store, quads("a p b")));
    CompletableFuture<Commit> second =
        queued(() -> store.writer().apply(ChangeSet.of(quads("c p d"), List.of()).demanding(0)));
    go.complete(null);
    assertThatThrownBy(first::join).hasRootCauseMessage("The disk is full");
    assertThat(second.join()).isEqualTo(new Commit(1, 1, 0));
  }

  @Test
  void aWriteThatWaitsForAClaimEndsOnAnInterruptOrAClose() {
    Head head = driver.meta().head();
    driver.meta().swapHead(head.revision(), head.claimedBy(42));
    AtomicReference<Thread> caller = new AtomicReference<>();
    CompletableFuture<Commit> interrupted =
        queued(
            () -> {
              caller.set(Thread.currentThread());
              return add(store, quads("a p b"));
            });
    caller.get().interrupt();
    assertThatThrownBy(interrupted::join).hasCauseInstanceOf(AbortedException.class);

    CompletableFuture<Commit> closed = queued(() -> add(store, quads("a p c")));
    store.close();
    assertThatThrownBy(closed::join).hasCauseInstanceOf(ClosedException.class);
    try (NoSqlStore impatient = Stores.open(driver, Duration.ofMillis(20))) {
      assertThat(add(impatient, quads("a p d"))).isEqualTo(new Commit(1, 1, 0));
    }
  }

  /** Starts a write that changes nothing, and keeps the writer's thread until the test goes on. */
  private void holdTheTurn() {
    CompletableFuture<Void> holding = new CompletableFuture<>();
    CompletableFuture<Commit> write =
        start(
            () ->
                store
                    .writer()
                    .apply(
                        latest -> {
                          holding.complete(null);
                          go.join();
                          return ChangeSet.of(List.of(), List.of());
                        }));
    CompletableFuture.anyOf(holding, write).join();
  }

  private CompletableFuture<Commit> queued(Supplier<Commit> write) {
    int ahead = store.writer().waiting();
    CompletableFuture<Commit> outcome = start(write);
    while (store.writer().waiting() == ahead && !outcome.isDone()) {
      Thread.onSpinWait();
    }
    return outcome;
  }

  private static CompletableFuture<Commit> start(Supplier<Commit> write) {
    return CompletableFuture.supplyAsync(write, task -> new Thread(task).start());
  }

  private static Tap noting(String name, Semaphore made) {
    return call -> {
      Object result = call.make();
      if (call.name().equals(name)) {
        made.release();
      }
      return result;
    };
  }
}
