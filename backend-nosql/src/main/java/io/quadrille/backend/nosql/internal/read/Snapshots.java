package io.quadrille.backend.nosql.internal.read;

import io.quadrille.ClosedException;
import io.quadrille.backend.nosql.internal.protocol.Protocol;
import io.quadrille.backend.nosql.internal.protocol.State;
import io.quadrille.backend.nosql.internal.protocol.View;
import io.quadrille.spi.Snapshot;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Opens a store's snapshots, and knows which entries they need. */
public final class Snapshots implements AutoCloseable {
  private final TermCache terms;
  private final Set<AtomicLong> pins = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  public Snapshots(long cacheBytes) {
    this.terms = new TermCache(cacheBytes);
  }

  /** A snapshot of the latest state. */
  public Snapshot open(Protocol protocol) {
    return pinLatest(protocol);
  }

  /** Reads the latest state by hashes. */
  public void onLatest(Protocol protocol, Consumer<State> reads) {
    try (NoSqlSnapshot snapshot = pinLatest(protocol)) {
      snapshot.read(
          state -> {
            reads.accept(state);
            return state;
          });
    }
  }

  private NoSqlSnapshot pinLatest(Protocol protocol) {
    // Pinned first, or a compaction could come between reading the horizon and pinning it.
    AtomicLong pin = new AtomicLong(protocol.knownApplied());
    pins.add(pin);
    try {
      View view = whileOpen(protocol::latest);
      pin.set(view.entry());
      return new NoSqlSnapshot(this, view, terms, () -> pins.remove(pin));
    } catch (RuntimeException | Error failure) {
      pins.remove(pin);
      throw failure;
    }
  }

  /** A snapshot for use within the writer's turn, where no compaction of this client can run. */
  public Snapshot of(State state) {
    return new NoSqlSnapshot(this, state, terms, () -> {});
  }

  /** The entry of the oldest open snapshot. */
  public long oldestPinned() {
    return pins.stream().mapToLong(AtomicLong::get).min().orElse(Long.MAX_VALUE);
  }

  /** Makes calls to the database. If the store is closed under them, their failure says so. */
  public <T> T whileOpen(Supplier<T> calls) {
    checkOpen();
    try {
      return calls.get();
    } catch (RuntimeException failure) {
      checkOpen();
      throw failure;
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  private void checkOpen() {
    if (closed) {
      throw new ClosedException("The store is closed");
    }
  }
}
