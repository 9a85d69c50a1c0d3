package io.quadrille.kv.internal.rocksdb;

import io.quadrille.ClosedException;
import io.quadrille.kv.internal.directory.Directories;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.layer.Changes;
import io.quadrille.kv.internal.layer.Layer;
import io.quadrille.kv.internal.layer.LayeredUpdate;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** One open RocksDB database, and its views. */
final class Instance implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Instance.class.getName());

  private enum Access {
    READ,
    WRITE,
    CREATE
  }

  private final StoreDirectory directory;
  private final Path path;
  private final long changeBytes;
  private final Access access;
  private final Tuning tuning;
  private final RocksDB database;
  private final Set<RocksView> views = new HashSet<>();
  private boolean retired;
  private boolean superseded;
  private boolean closed;

  private Instance(StoreDirectory directory, Path path, RocksDriver driver, Access access) {
    this.directory = directory;
    this.path = path;
    this.changeBytes = driver.changeBytes();
    this.access = access;
    this.tuning = new Tuning(driver.cacheBytes());
    try {
      Options options = tuning.options().setCreateIfMissing(access == Access.CREATE);
      this.database =
          access == Access.READ
              ? RocksDB.openReadOnly(options, path.toString())
              : RocksDB.open(options, path.toString());
    } catch (RocksDBException e) {
      tuning.close();
      throw Failures.of("open", directory.path(), e);
    }
  }

  /** Opens a database without creating or changing a file. */
  static Instance openUntouched(StoreDirectory directory, Path path, RocksDriver driver) {
    return new Instance(directory, path, driver, Access.READ);
  }

  static Instance openForWriting(StoreDirectory directory, Path path, RocksDriver driver) {
    return new Instance(directory, path, driver, Access.WRITE);
  }

  /** Makes a database of one commit, and closes it. */
  static void build(
      StoreDirectory directory, Path path, RocksDriver driver, Consumer<Update> fill) {
    try (Instance instance = new Instance(directory, path, driver, Access.CREATE);
        Update update = instance.update()) {
      fill.accept(update);
      update.commit();
    }
  }

  boolean writesTo(Path generation) {
    return access != Access.READ && path.equals(generation);
  }

  synchronized RocksView view() {
    if (closed) {
      throw new ClosedException("The store is closed");
    }
    RocksView view = new RocksView(database, directory.path(), this::end);
    views.add(view);
    return view;
  }

  Update update() {
    // While any snapshot is open, RocksDB also hides an ingestion from those taken during it.
    RocksView base = view();
    SpillingChanges changes = new SpillingChanges(directory.scratch(), changeBytes);
    return new LayeredUpdate(
        base.seeker(), changes, () -> base.whileOpen(() -> commit(changes)), base::close);
  }

  /** Closes this with its last view, and then removes its files unless they are the latest. */
  synchronized void retire(Path latest) {
    retired = true;
    superseded = !path.equals(latest);
    if (views.isEmpty()) {
      close();
    }
  }

  synchronized boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    views.forEach(RocksView::release);
    views.clear();
    if (access != Access.READ && !superseded) {
      emptyLog();
    }
    database.close();
    tuning.close();
    if (superseded) {
      Directories.remove(path);
    }
  }

  /** Ends a view, under this monitor so that it cannot outlast the database. */
  private synchronized void end(RocksView view) {
    if (views.remove(view)) {
      view.release();
      if (retired && views.isEmpty()) {
        close();
      }
    }
  }

  private void commit(SpillingChanges changes) {
    try {
      if (changes.hasOverflowed()) {
        Ingestion.commit(changes, database, tuning.options(), directory.scratch());
      } else if (!changes.isEmpty()) {
        writeBatch(changes);
      }
    } catch (RocksDBException e) {
      throw Failures.ofCommit(directory.path(), e);
    }
  }

  private void writeBatch(Changes changes) throws RocksDBException {
    try (WriteBatch batch = new WriteBatch();
        WriteOptions durable = new WriteOptions()) {
      changes.forEach(
          (key, value) -> {
            if (Layer.isRemoval(value)) {
              batch.delete(key);
            } else {
              batch.put(key, value);
            }
          });
      database.write(durable.setSync(true), batch);
    }
  }

  /** Spares every later opening the replay of the write-ahead log. */
  private void emptyLog() {
    try (FlushOptions flushing = new FlushOptions()) {
      database.flush(flushing.setWaitForFlush(true).setAllowWriteStall(true));
    } catch (RocksDBException e) {
      LOG.log(System.Logger.Level.DEBUG, "The last commits stay in the write-ahead log", e);
    }
  }
}
