package io.quadrille.kv.internal.store;

import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.dictionary.DictionaryWriter;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.Monitors;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One handle on a database. Closing it ends its own snapshots and writes, and no other's. */
public final class KvStore implements QuadStore, QuadWriter {
  private static final Capabilities CAPABILITIES =
      Capabilities.MINIMAL.durable().withMaxTermBytes(DictionaryWriter.MAX_TERM_BYTES);

  private final Database database;
  private final StoreConfig.Mode mode;
  private final Runnable release;
  private final Set<KvSnapshot> snapshots = new HashSet<>();
  private int writes;
  private volatile boolean closing;
  private boolean closed;

  /** The callback runs once, when this handle no longer uses the database. */
  public KvStore(Database database, StoreConfig.Mode mode, Runnable release) {
    this.database = database;
    this.mode = mode;
    this.release = release;
  }

  @Override
  public Capabilities capabilities() {
    return CAPABILITIES;
  }

  @Override
  public synchronized Snapshot snapshot() {
    requireOpen();
    KvSnapshot snapshot = new KvSnapshot(database.acquire(), this::forget);
    snapshots.add(snapshot);
    return snapshot;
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
    return write(() -> database.apply(changes));
  }

  @Override
  public Commit apply(Function<Snapshot, ChangeSet> prepare) {
    return write(() -> database.apply(prepare));
  }

  @Override
  public Commit load(QuadSource source) {
    return write(() -> database.load(source));
  }

  @Override
  public void verify(Consumer<String> problems) {
    requireOpen();
    database.verify(problems, this::requireOpen);
  }

  @Override
  public void compact(Duration retention) {
    write(database::compact);
  }

  @Override
  public void close() {
    database.committer().requireOutsideWrite();
    List<KvSnapshot> open;
    synchronized (this) {
      if (closing) {
        Monitors.await(this, () -> closed);
        return;
      }
      closing = true;
      Monitors.await(this, () -> writes == 0);
      open = List.copyOf(snapshots);
    }
    try {
      open.forEach(KvSnapshot::close);
      release.run();
    } finally {
      synchronized (this) {
        closed = true;
        notifyAll();
      }
    }
  }

  Database database() {
    return database;
  }

  private Commit write(Supplier<Commit> write) {
    database.committer().requireOutsideWrite();
    synchronized (this) {
      requireOpen();
      if (mode == StoreConfig.Mode.READ_ONLY) {
        throw new ConfigurationException("The store was opened read-only");
      }
      writes++;
    }
    try {
      return write.get();
    } finally {
      synchronized (this) {
        writes--;
        notifyAll();
      }
    }
  }

  private synchronized void forget(KvSnapshot snapshot) {
    snapshots.remove(snapshot);
  }

  private void requireOpen() {
    if (closing) {
      throw new ClosedException("The store is closed");
    }
  }
}
