package io.quadrille.backend.nosql;

import static org.assertj.core.api.Assertions.catchThrowable;

import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.spi.QuadStore;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A client that meets one fault, at the call to its driver that has a given number. */
final class FaultyClient implements Tap, AutoCloseable {
  enum Fault {
    /** The client dies before the call. */
    STOPS,
    /** The client dies when the call has reached half of its records. */
    STOPS_WITHIN,
    /** The call fails, and has no effect. */
    FAILS,
    /** The call is made, and its answer is lost. */
    LOSES_THE_ANSWER,
    /** The call fails, and is made after all when the client is woken. */
    ARRIVES_LATE,
    /** The client stands still before the call, until it is woken. */
    STALLS
  }

  private final NoSqlStore store;
  private final Fault fault;
  private final Predicate<Call> counted;
  private final AtomicInteger callsLeft = new AtomicInteger(-1);
  private final CompletableFuture<Void> quiet = new CompletableFuture<>();
  private final CompletableFuture<Void> woken = new CompletableFuture<>();
  private CompletableFuture<Throwable> outcome;
  private volatile Call struck;
  private volatile boolean committed;

  FaultyClient(RecordDriver driver, Duration lease, Fault fault, Predicate<Call> counted) {
    this.fault = fault;
    this.counted = counted;
    this.store = Stores.open(Tap.on(driver, this), lease);
  }

  /** Runs the work until it ends or stalls. Returns whether it came as far as the fault. */
  boolean run(int call, Consumer<QuadStore> work) {
    callsLeft.set(call);
    outcome =
        CompletableFuture.supplyAsync(
            () -> catchThrowable(() -> work.accept(store)), task -> new Thread(task).start());
    CompletableFuture.anyOf(outcome, quiet).join();
    callsLeft.set(-1);
    return struck != null;
  }

  /** Whether the work has ended, as it has after any fault but a stall. */
  boolean hasEnded() {
    return outcome.isDone();
  }

  /** What the work threw, or null. */
  Throwable failure() {
    return outcome.join();
  }

  /** Whether a swap of this client has committed an entry. */
  boolean hasCommitted() {
    return committed;
  }

  void wake() {
    woken.complete(null);
    if (fault == Fault.ARRIVES_LATE) {
      make(struck);
    }
    outcome.join();
  }

  @Override
  public Object intercept(Call call) {
    if (struck != null && (fault == Fault.STOPS || fault == Fault.STOPS_WITHIN)) {
      throw injected();
    }
    if (!counted.test(call) || callsLeft.getAndDecrement() != 0) {
      return make(call);
    }
    struck = call;
    switch (fault) {
      case STOPS_WITHIN -> make(call.half());
      case LOSES_THE_ANSWER -> make(call);
      case STALLS -> {
        quiet.complete(null);
        woken.join();
        return make(call);
      }
      case STOPS, FAILS, ARRIVES_LATE -> {}
    }
    throw injected();
  }

  @Override
  public void close() {
    woken.complete(null);
    store.close();
  }

  @Override
  public String toString() {
    return "a client that " + fault + (struck == null ? " nowhere" : " at " + struck.name());
  }

  private Object make(Call call) {
    boolean commits = call.commits();
    Object result = call.make();
    if (commits && result.equals(true)) {
      committed = true;
    }
    return result;
  }

  private static StorageException injected() {
    return new StorageException("An injected fault");
  }
}
