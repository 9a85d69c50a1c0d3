package io.quadrille.kv.internal.rocksdb;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.layer.Keys;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Snapshot;

/** A snapshot of RocksDB, and the seekers that read it. */
final class RocksView implements View {
  private final RocksDB database;
  private final Path store;
  private final Consumer<RocksView> end;
  private final Snapshot snapshot;
  private final ReadOptions reading = Tuning.withinSpace();
  private final Set<Iterators> seekers = new HashSet<>();
  private boolean closed;

  /** The callback must {@link #release} this, once. */
  RocksView(RocksDB database, Path store, Consumer<RocksView> end) {
    this.database = database;
    this.store = store;
    this.end = end;
    this.snapshot = database.getSnapshot();
    reading.setSnapshot(snapshot);
  }

  @Override
  public synchronized Seeker seeker() {
    requireOpen();
    Iterators seeker = new Iterators();
    seekers.add(seeker);
    return seeker;
  }

  @Override
  public void close() {
    end.accept(this);
  }

  /** Runs work that uses the database, which cannot close meanwhile. */
  synchronized void whileOpen(Runnable work) {
    requireOpen();
    work.run();
  }

  /** Checks the blocks of every table file, from the disk, and then every entry. */
  void verify(Consumer<String> problems) {
    Seeker seeker = seeker();
    report(problems, () -> whileOpen(this::verifyFiles));
    for (Space space : Space.ALL) {
      report(problems, () -> readAll(seeker, space));
    }
  }

  synchronized void release() {
    closed = true;
    seekers.forEach(Iterators::release);
    seekers.clear();
    reading.close();
    database.releaseSnapshot(snapshot);
  }

  private void verifyFiles() {
    try {
      database.verifyChecksum();
    } catch (RocksDBException e) {
      throw Failures.of("read", store, e);
    }
  }

  private static void readAll(Seeker seeker, Space space) {
    Entry entry = new Entry().endKey();
    while (entry.find(seeker, space)) {
      AbortedException.throwIfInterrupted();
      Keys.into(entry, Keys.after(Keys.of(space, entry)));
    }
  }

  private static void report(Consumer<String> problems, Runnable check) {
    try {
      check.run();
    } catch (StorageException damage) {
      problems.accept(String.valueOf(damage.getMessage()));
    }
  }

  private synchronized void forget(Iterators seeker) {
    if (seekers.remove(seeker)) {
      seeker.release();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw closedFailure();
    }
  }

  private static ClosedException closedFailure() {
    return new ClosedException("The snapshot is closed");
  }

  /**
   * Keeps an iterator for each space that it has read, and so the block that it was last in.
   * RocksDB copies straight into the entry, and a seek allocates nothing on the heap.
   */
  private final class Iterators implements Seeker {
    private final @Nullable RocksIterator[] bySpace = new RocksIterator[Space.ALL.size()];
    private final ByteBuffer target = ByteBuffer.allocate(Keys.SPACE_BYTES + Entry.MAX_BYTES);
    private boolean released;

    @Override
    public synchronized boolean seek(Space space, Entry entry) {
      RocksIterator iterator = iterator(space);
      byte[] bytes = entry.bytes();
      iterator.seek(
          target.clear().put((byte) space.code()).put(bytes, 0, entry.keyLength()).flip());
      if (!iterator.isValid()) {
        requireSound(iterator);
        return false;
      }
      int keyLength = iterator.key(bytes) - Keys.SPACE_BYTES;
      if (keyLength > Entry.MAX_BYTES) {
        throw space.damaged("a key is " + keyLength + " bytes long");
      }
      System.arraycopy(bytes, Keys.SPACE_BYTES, bytes, 0, keyLength);
      int length = keyLength + iterator.value(bytes, keyLength, Entry.MAX_BYTES - keyLength);
      if (length > Entry.MAX_BYTES) {
        throw space.damaged("an entry is " + length + " bytes long");
      }
      entry.resize(keyLength, length);
      return true;
    }

    @Override
    public void close() {
      forget(this);
    }

    synchronized void release() {
      released = true;
      for (RocksIterator iterator : bySpace) {
        if (iterator != null) {
          iterator.close();
        }
      }
    }

    private RocksIterator iterator(Space space) {
      if (released) {
        throw closedFailure();
      }
      RocksIterator iterator = bySpace[space.code()];
      if (iterator == null) {
        iterator = database.newIterator(reading);
        bySpace[space.code()] = iterator;
      }
      return iterator;
    }

    private void requireSound(RocksIterator iterator) {
      try {
        iterator.status();
      } catch (RocksDBException e) {
        throw Failures.of("read", store, e);
      }
    }
  }
}
