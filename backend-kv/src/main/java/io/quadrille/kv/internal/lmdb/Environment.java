package io.quadrille.kv.internal.lmdb;

import io.quadrille.ClosedException;
import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.lmdb.LMDB;

/** An open LMDB environment with one database for each key space. */
public final class Environment implements Engine {
  /** One reader serves all snapshots of a version, so this limits the versions in view. */
  private static final int MAX_READERS = 32_766;

  private static final int FILE_MODE = 0666;
  private static final int NO_MEMORY = 12;
  private static final int NO_SPACE_LEFT = 28;

  private final Path directory;
  private final long maxBytes;
  private final int[] databases = new int[Space.ALL.size()];
  private final Set<ReadTransaction> views = new HashSet<>();
  private long handle;

  private Environment(Path directory, long maxBytes) {
    this.directory = directory;
    this.maxBytes = maxBytes;
  }

  /** Makes the files and the empty key spaces. */
  static Environment create(Path directory, long maxBytes) {
    return new Environment(directory, maxBytes).start(0, Space.ALL, LMDB.MDB_CREATE);
  }

  static Environment openForWriting(Path directory, long maxBytes) {
    return new Environment(directory, maxBytes).start(0, Space.ALL, 0);
  }

  /** Opens some spaces without creating or changing a file. Nobody else may be writing. */
  static Environment openUntouched(Path directory, List<Space> spaces) {
    // LMDB raises too small a map to the size of the data.
    return new Environment(directory, 1).start(LMDB.MDB_RDONLY | LMDB.MDB_NOLOCK, spaces, 0);
  }

  @Override
  public synchronized View view() {
    ReadTransaction view = new ReadTransaction(this, begin(0, LMDB.MDB_RDONLY));
    views.add(view);
    return view;
  }

  @Override
  public Update update() {
    return new WriteTransaction(this, begin(0, 0));
  }

  @Override
  public synchronized void close() {
    List.copyOf(views).forEach(ReadTransaction::close);
    if (handle != 0) {
      LMDB.nmdb_env_close(handle);
      handle = 0;
    }
  }

  /** Ends a view, under this monitor so that it cannot outlast the environment. */
  synchronized void end(ReadTransaction view) {
    if (views.remove(view)) {
      view.release();
    }
  }

  /** The handle of a space's database, or 0 if that was not opened. */
  int database(Space space) {
    return databases[space.code()];
  }

  long begin(long parent, int flags) {
    if (handle == 0) {
      throw new ClosedException("The store is closed");
    }
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer transaction = stack.mallocPointer(1);
      check(LMDB.mdb_txn_begin(handle, parent, flags, transaction), "read or write");
      return transaction.get(0);
    }
  }

  /** Throws unless LMDB's status is success. */
  void check(int status, String action) {
    if (status != LMDB.MDB_SUCCESS) {
      throw new StorageException(
          "Cannot " + action + " the store in " + directory + ": " + explain(status));
    }
  }

  private String explain(int status) {
    String reason = LMDB.mdb_strerror(status);
    return switch (status) {
      case LMDB.MDB_MAP_FULL ->
          "it has reached its maxSize of " + maxBytes + " bytes; reopen it with a larger one";
      case NO_MEMORY -> reason + "; if address space is limited, give a smaller maxSize";
      case LMDB.MDB_READERS_FULL -> "snapshots of " + MAX_READERS + " versions are open already";
      case LMDB.MDB_CORRUPTED, LMDB.MDB_PAGE_NOTFOUND, LMDB.MDB_NOTFOUND, LMDB.MDB_KEYEXIST ->
          "it is damaged (" + reason + ")";
      // LMDB reports a write that the disk cut short as a general I/O error.
      default ->
          status == NO_SPACE_LEFT || (status > 0 && directory.toFile().getUsableSpace() < 1 << 20)
              ? "the disk is full (" + reason + ")"
              : reason;
    };
  }

  private Environment start(int flags, List<Space> spaces, int databaseFlags) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer created = stack.mallocPointer(1);
      check(LMDB.mdb_env_create(created), "open");
      handle = created.get(0);
      check(LMDB.mdb_env_set_mapsize(handle, maxBytes), "open");
      check(LMDB.mdb_env_set_maxdbs(handle, databases.length), "open");
      check(LMDB.mdb_env_set_maxreaders(handle, MAX_READERS), "open");
      check(
          LMDB.mdb_env_open(handle, directory.toString(), flags | LMDB.MDB_NOTLS, FILE_MODE),
          "open");
      openDatabases(spaces, databaseFlags);
      return this;
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  private void openDatabases(List<Space> spaces, int flags) {
    long transaction = begin(0, flags == LMDB.MDB_CREATE ? 0 : LMDB.MDB_RDONLY);
    try {
      int[] database = new int[1];
      for (Space space : spaces) {
        int status = LMDB.mdb_dbi_open(transaction, space.storedName(), flags, database);
        if (space == Space.META
            && (status == LMDB.MDB_NOTFOUND || status == LMDB.MDB_INCOMPATIBLE)) {
          throw new ConfigurationException(
              directory + " is not a Quadrille store: it holds another program's LMDB database");
        }
        check(status, "open");
        databases[space.code()] = database[0];
      }
    } catch (RuntimeException failure) {
      LMDB.mdb_txn_abort(transaction);
      throw failure;
    }
    check(LMDB.mdb_txn_commit(transaction), "open");
  }
}
