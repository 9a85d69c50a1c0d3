package io.quadrille.kv.internal.rocksdb;

import io.quadrille.ClosedException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;

/** Changes laid over a state that stays as it is: a snapshot, or the update that this is in. */
final class RocksUpdate implements Update {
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
  private final Consumer<Changes> apply;
  private final Runnable ended;
  private boolean closed;

  /** Takes over the changes, which a commit hands to {@code apply}. */
  RocksUpdate(Seeker base, Changes changes, Consumer<Changes> apply, Runnable ended) {
    this.base = base;
    this.changes = changes;
    this.apply = apply;
    this.ended = ended;
  }

  /** An update of empty spaces, of which nothing is kept. */
  static Update overNothing(Changes changes) {
    return new RocksUpdate(NOTHING, changes, discarded -> {}, () -> {});
  }

  @Override
  public Seeker seeker() {
    return new Seeker() {
      @Override
      public boolean seek(Space space, Entry entry) {
        return RocksUpdate.this.seek(space, entry);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public synchronized boolean seek(Space space, Entry entry) {
    requireOpen();
    byte[] sought = Keys.of(space, entry);
    byte[] from = sought;
    Map.Entry<byte[], byte[]> change;
    while ((change = changes.ceiling(from)) != null) {
      byte[] key = change.getKey();
      if (!Arrays.equals(key, from) && base.seek(space, entry) && Keys.precedes(entry, key)) {
        return true;
      }
      byte[] value = change.getValue();
      if (!Changes.isRemoval(value)) {
        Keys.into(entry, key).write(value, 0, value.length);
        return true;
      }
      from = Keys.after(key);
      Keys.into(entry, from);
    }
    if (base.seek(space, entry)) {
      return true;
    }
    Keys.into(entry, sought);
    return false;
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
    change(Keys.of(space, entry), Changes.REMOVAL);
  }

  @Override
  public synchronized Update nested() {
    requireOpen();
    return new RocksUpdate(this, changes.another(), kept -> kept.forEach(this::change), () -> {});
  }

  @Override
  public synchronized void commit() {
    requireOpen();
    try {
      apply.accept(changes);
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
