package io.quadrille.conformance.faults;

import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.spi.Budget;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A store that is as sound as the one behind it, until a fault overrides one of its methods. */
class ForwardingStore implements QuadStore, QuadWriter {
  final QuadStore sound;

  ForwardingStore(QuadStore sound) {
    this.sound = sound;
  }

  @Override
  public Capabilities capabilities() {
    return sound.capabilities();
  }

  @Override
  public Snapshot snapshot() {
    Snapshot fixed = sound.snapshot();
    return new View(() -> fixed);
  }

  @Override
  public QuadWriter writer() {
    return this;
  }

  @Override
  public QuadStore store() {
    return this;
  }

  @Override
  public Commit apply(ChangeSet changes) {
    return sound.writer().apply(changes);
  }

  @Override
  public void compact(Duration retention) {
    sound.compact(retention);
  }

  @Override
  public void close() {
    sound.close();
  }

  Cursor<Quad> match(Snapshot state, QuadPattern pattern) {
    return state.match(pattern);
  }

  Stats stats(Stats exact) {
    return exact;
  }

  IdReader ids(IdReader reader) {
    return reader;
  }

  static Stream<Quad> stream(Iterable<Quad> quads) {
    return StreamSupport.stream(quads.spliterator(), false);
  }

  static ChangeSet adding(Iterable<Quad> quads) {
    return ChangeSet.of(quads, List.of());
  }

  static ChangeSet removing(Iterable<Quad> quads) {
    return ChangeSet.of(List.of(), quads);
  }

  /** Everything but {@code match} is the SPI's default, so a fault in that shows at every level. */
  class View implements Snapshot {
    private final Supplier<Snapshot> state;

    View(Supplier<Snapshot> state) {
      this.state = state;
    }

    @Override
    public long version() {
      return state.get().version();
    }

    @Override
    public Cursor<Quad> match(QuadPattern pattern) {
      return ForwardingStore.this.match(state.get(), pattern);
    }

    @Override
    public Stats stats() {
      return ForwardingStore.this.stats(Snapshot.super.stats());
    }

    @Override
    public IdReader ids(Budget budget) {
      return ForwardingStore.this.ids(Snapshot.super.ids(budget));
    }

    @Override
    public void close() {
      state.get().close();
    }
  }
}
