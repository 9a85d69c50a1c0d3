package io.quadrille.kv.internal.store;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Wildcard;
import io.quadrille.kv.Quads;
import io.quadrille.kv.TestEngine;
import io.quadrille.spi.ChangeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GroupCommitTest extends StoreTest {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();

  @BeforeEach
  void open() {
    open(TestEngine.usualSettings());
  }

  @AfterEach
  void stopThreads() {
    gate.complete(null);
    threads.shutdown();
  }

  @Test
  void writersThatWaitTogetherShareOneSyncAndFailAlone() throws Exception {
    RuntimeException thrown = new IllegalStateException("mine");
    Iterable<Quad> breaksLate =
        () ->
            Stream.concat(
                    Quads.numbered(500, "lost# p o").stream(),
                    Stream.<Quad>generate(
                        () -> {
                          throw thrown;
                        }))
                .iterator();
    List<Quad> seen = new ArrayList<>();

    Future<Commit> first = holdTheWriter("a p b");
    Future<Commit> conflict =
        queue(() -> store.apply(Quads.adding(Quads.quad("x p y")).demanding(0)));
    Future<Commit> iterable = queue(() -> store.apply(ChangeSet.of(breaksLate, List.of())));
    Future<Commit> prepare =
        queue(
            () ->
                store.apply(
                    latest -> {
                      throw thrown;
                    }));
    Future<Commit> last =
        queue(
            () ->
                store.apply(
                    latest -> {
                      seen.addAll(latest.match(QuadPattern.ALL).toList());
                      assertThat(Quads.all(store)).isEmpty();
                      return Quads.adding(Quads.quad("c p d"));
                    }));
    gate.complete(null);

    assertThat(first.get()).isEqualTo(new Commit(1, 1, 0));
    assertThat(last.get()).isEqualTo(new Commit(2, 1, 0));
    assertThatThrownBy(conflict::get).cause().hasMessageContaining("the store is at version 1");
    assertThatThrownBy(iterable::get).cause().isSameAs(thrown);
    assertThatThrownBy(prepare::get).cause().isSameAs(thrown);
    assertThat(seen).containsExactly(Quads.quad("a p b"));
    assertThat(engine.commits).hasValue(1);
    assertThat(Quads.all(store)).containsExactly(Quads.quad("a p b"), Quads.quad("c p d"));
  }

  @Test
  void aSmallWriteDoesNotWaitForALargeOneBehindIt() throws Exception {
    Future<Commit> small = holdTheWriter("a p b");
    Iterable<Quad> endsAfterTheSmallOne =
        () ->
            Stream.iterate(0, i -> i < 20_000 || !small.isDone(), i -> i + 1)
                .map(i -> Quads.quad("s" + i + " p o"))
                .iterator();
    Future<Commit> large = queue(() -> store.apply(ChangeSet.of(List.of(), endsAfterTheSmallOne)));
    Future<Commit> change =
        queue(() -> store.apply(ChangeSet.of(Quads.numbered(6000, "x# p y"), List.of())));
    Future<Commit> next = queue(() -> store.apply(Quads.adding(Quads.quad("c p d"))));
    Future<Commit> load = queue(() -> Quads.load(store, Quads.numbered(3, "l# p y")));
    gate.complete(null);

    assertThat(small.get()).isEqualTo(new Commit(1, 1, 0));
    assertThat(large.get()).isEqualTo(new Commit(1, 0, 0));
    assertThat(change.get()).isEqualTo(new Commit(2, 6000, 0));
    assertThat(next.get()).isEqualTo(new Commit(3, 1, 0));
    assertThat(load.get()).isEqualTo(new Commit(4, 3, 0));
    assertThat(engine.commits).hasValue(5);
  }

  @Test
  void aFailedSyncFailsItsWholeGroupAndItsIdsMisleadNobody() throws Exception {
    Future<Commit> first = holdTheWriter("a p b");
    Future<Commit> second =
        queue(
            () ->
                store.apply(
                    latest ->
                        ChangeSet.of(
                            List.of(),
                            latest
                                .match(QuadPattern.of(iri("a"), Wildcard.ANY, Wildcard.ANY))
                                .toList())));
    engine.failNextCommit.set(true);
    gate.complete(null);

    assertThatThrownBy(first::get).cause().hasMessage("The commit was made to fail");
    assertThatThrownBy(second::get).cause().hasMessage("The commit was made to fail");
    assertThat(store.apply(Quads.adding(Quads.quad("x q y")))).isEqualTo(new Commit(1, 1, 0));
    assertThat(Quads.all(store)).containsExactly(Quads.quad("x q y"));
    assertThat(match(QuadPattern.of(iri("a"), Wildcard.ANY, Wildcard.ANY))).isEmpty();
  }

  @Test
  void anInterruptWithdrawsAWaitingWriteAtOnce() throws Exception {
    Future<Commit> first = holdTheWriter("a p b");
    AtomicReference<Thread> caller = new AtomicReference<>();
    Future<Commit> second =
        queue(
            () -> {
              caller.set(Thread.currentThread());
              return store.apply(Quads.adding(Quads.quad("c p d")));
            });

    caller.get().interrupt();
    assertThatThrownBy(second::get).cause().isInstanceOf(AbortedException.class);
    gate.complete(null);

    assertThat(first.get().version()).isEqualTo(1);
    assertThat(store.apply(Quads.adding(Quads.quad("e p f"))).version()).isEqualTo(2);
    assertThat(Quads.all(store)).containsExactly(Quads.quad("a p b"), Quads.quad("e p f"));
  }

  @Test
  void anInterruptStopsAnEndlessWriteAndNoOther() {
    Thread caller = Thread.currentThread();
    Iterable<Quad> endless =
        () ->
            Stream.iterate(0, i -> i + 1)
                .map(
                    i -> {
                      if (i == 100) {
                        caller.interrupt();
                      }
                      return Quads.quad("s" + i + " p o");
                    })
                .iterator();

    assertThatThrownBy(() -> store.apply(ChangeSet.of(endless, List.of())))
        .isInstanceOf(AbortedException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(store.apply(Quads.adding(Quads.quad("a p b")))).isEqualTo(new Commit(1, 1, 0));
  }

  @Test
  void aWriteFromWithinAWriteIsRefusedInsteadOfWaitingForItself() {
    Iterable<Quad> writesWhenReadAhead =
        () ->
            IntStream.range(0, 20_000)
                .mapToObj(
                    i -> {
                      if (i == 19_999) {
                        store.apply(Quads.adding());
                      }
                      return Quads.quad("a p b");
                    })
                .iterator();

    assertThatThrownBy(() -> Quads.load(store, writesWhenReadAhead))
        .hasMessageContaining("from within one of its own writes");
    assertThatThrownBy(
            () ->
                store.apply(
                    latest -> Quads.adding().demanding(store.apply(Quads.adding()).version())))
        .hasMessageContaining("from within one of its own writes");
  }

  /** Starts a write that keeps the writer's turn until the gate opens. */
  private Future<Commit> holdTheWriter(String quad) throws InterruptedException {
    CountDownLatch running = new CountDownLatch(1);
    Future<Commit> write =
        threads.submit(
            () ->
                store.apply(
                    latest -> {
                      running.countDown();
                      gate.join();
                      return Quads.adding(Quads.quad(quad));
                    }));
    running.await();
    return write;
  }

  private Future<Commit> queue(Callable<Commit> write) {
    int before = store.database().committer().waiting();
    Future<Commit> queued = threads.submit(write);
    while (store.database().committer().waiting() == before) {
      Thread.onSpinWait();
    }
    return queued;
  }
}
