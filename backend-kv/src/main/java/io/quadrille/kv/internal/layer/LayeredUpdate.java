package io.quadrille.kv.internal.layer;

import io.quadrille.ClosedException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import java.util.Arrays;

/** Changes laid over a state that stays as it is: a snapshot, or the update that this is in. */
public final class LayeredUpdate implements Update {
  private static final Seeker NOTHING =
      new Seeker() {
        @Override
        public boolean seek(Space space, Entry entry) {
          return false;
        }

        @Override
        public void close() {}
      };

  private final Seeker base;
  private final Changes changes;
  private final Runnable apply;
  private final Runnable ended;
  private boolean closed;

  /** Takes over the changes, which {@code apply} is to commit. */
  public LayeredUpdate(Seeker base, Changes changes, Runnable apply, Runnable ended) {
    this.base = base;
    this.changes = changes;
    this.apply = apply;
    this.ended = ended;
  }

  /** An update of empty spaces, of which nothing is kept. */
  public static Update overNothing(Changes changes) {
    return new LayeredUpdate(NOTHING, changes, () -> {}, () -> {});
  }

  @Override
  public Seeker seeker() {
    return Seeker.borrowing(this);
  }

  @Override
  public synchronized boolean seek(Space space, Entry entry) {
    requireOpen();
    return changes.seek(base, space, entry);
  }

  @Override
  public void put(Space space, Entry entry) {
    change(
        Keys.of(space, entry),
        Arrays.copyOfRange(entry.bytes(), entry.keyLength(), entry.length()));
  }

  @Override
  public void append(Space space, Entry entry) {
    put(space, entry);
  }

  @Override
  public void delete(Space space, Entry entry) {
    change(Keys.of(space, entry), new byte[0]);
  }

  @Override
  public synchronized Update nested() {
    requireOpen();
    Changes own = changes.another();
    return new LayeredUpdate(this, own, () -> own.forEach(this::change), () -> {});
  }

  @Override
  public synchronized void commit() {
    requireOpen();
    try {
      apply.run();
    } finally {
      close();
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      changes.close();
      ended.run();
    }
  }

  private synchronized void change(byte[] key, byte[] value) {
    requireOpen();
    changes.put(key, value);
  }

  private void requireOpen() {
    if (closed) {
      throw new ClosedException("The transaction has ended");
    }
  }
}
