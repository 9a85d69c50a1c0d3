package io.quadrille.conformance.internal.harness;

import io.quadrille.Commit;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the engine and a store: it counts what is read and what is left open, and runs an
 * action, such as failing, at a chosen call. For one thread at a time.
 */
public final class Spy implements QuadStore {
  /** What the engine asks of a store. */
  public enum Call {
    SNAPSHOT,
    /** One quad or node handed over, at either level. */
    ROW,
    ENCODE,
    DECODE,
    COMMIT
  }

  private final QuadStore store;
  private final Map<Call, Long> calls = new EnumMap<>(Call.class);
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable Trap trap;
  private LongUnaryOperator estimates = LongUnaryOperator.identity();
  private int batchSize = IdRows.CAPACITY;
  private boolean takesJoins = true;

  private record Trap(Call call, long number, Runnable action) {}

  public Spy(QuadStore store) {
    this.store = store;
  }

  /**
   * Makes the store as unhelpful as the SPI allows, with wild estimates, short batches and no
   * pushdown. Plans change, and answers must not.
   */
  public void mislead(Random random) {
    estimates = honest -> (long) Math.pow(10, 7 * random.nextDouble()) - 1;
    batchSize = Graphs.pick(random, List.of(3, 50, 700));
    takesJoins = false;
  }

  /** Runs the action once, at the n-th such call from now. */
  public void at(Call call, int n, Runnable action) {
    trap = new Trap(call, count(call) + n, action);
  }

  public long count(Call call) {
    return calls.getOrDefault(call, 0L);
  }

  /** How many snapshots, readers and scans have not been closed. */
  public int leftOpen() {
    return open.size();
  }

  @Override
  public Capabilities capabilities() {
    return store.capabilities();
  }

  @Override
  public Snapshot snapshot() {
    note(Call.SNAPSHOT);
    return opened(new SpiedSnapshot(store.snapshot(), this));
  }

  @Override
  public QuadWriter writer() {
    return new Writer(store.writer());
  }

  @Override
  public void close() {
    store.close();
  }

  void note(Call call) {
    long number = calls.merge(call, 1L, Long::sum);
    if (trap != null && trap.call() == call && trap.number() == number) {
      trap.action().run();
    }
  }

  <T> T opened(T resource) {
    open.add(resource);
    return resource;
  }

  void closed(Object resource) {
    open.remove(resource);
  }

  long estimate(long honest) {
    return estimates.applyAsLong(honest);
  }

  boolean takesJoins() {
    return takesJoins;
  }

  int batchSize() {
    return batchSize;
  }

  private final class Writer implements QuadWriter {
    private final QuadWriter writer;

    Writer(QuadWriter writer) {
      this.writer = writer;
    }

    @Override
    public QuadStore store() {
      return Spy.this;
    }

    @Override
    public Commit apply(ChangeSet changes) {
      note(Call.COMMIT);
      return writer.apply(changes);
    }

    @Override
    public Commit apply(Function<Snapshot, ChangeSet> prepare) {
      return writer.apply(
          latest -> {
            ChangeSet changes = prepare.apply(new SpiedSnapshot(latest, Spy.this));
            note(Call.COMMIT);
            return changes;
          });
    }

    @Override
    public Commit load(QuadSource source) {
      note(Call.COMMIT);
      return writer.load(source);
    }
  }
}
