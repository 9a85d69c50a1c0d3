package io.quadrille.kv.internal.lmdb;

import io.quadrille.ClosedException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.datafile.DataFile;
import io.quadrille.kv.internal.datafile.Header;
import io.quadrille.kv.internal.datafile.PageSet;
import io.quadrille.kv.internal.directory.EngineKind;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.lmdb.LMDB;
import org.lwjgl.util.lmdb.MDBEnvInfo;
import org.lwjgl.util.lmdb.MDBVal;

/** One open data file, with one database for each key space. */
final class Environment implements AutoCloseable {
  static final String DATA = EngineKind.LMDB.dataName();

  private static final String READERS = "lock.mdb";

  /** One reader serves all snapshots of a version, so this limits the versions in view. */
  private static final int MAX_READERS = 32_766;

  private static final int READERS_BYTES = (MAX_READERS + 2) * 64;
  private static final int FILE_MODE = 0666;

  // The same numbers on Linux and macOS.
  private static final int IO_ERROR = 5;
  private static final int NO_MEMORY = 12;
  private static final int FILE_TOO_LARGE = 27;
  private static final int NO_SPACE_LEFT = 28;

  private final Path store;
  private final long maxBytes;
  private final int[] databases = new int[Space.ALL.size()];
  private final Set<ReadTransaction> views = new HashSet<>();
  private final PageSet checkedPages = new PageSet();
  private @Nullable DataFile file;
  private long handle;
  private long mapAddress;
  private long mapBytes;
  private boolean retired;

  /** An environment that is yet to be started. Its messages name the store's directory. */
  Environment(Path store, long maxBytes) {
    this.store = store;
    this.maxBytes = maxBytes;
  }

  /** Makes the files and the empty key spaces. */
  Environment create(Path directory) {
    return start(directory, 0, LMDB.MDB_CREATE);
  }

  /** As {@link #create}, for one update and no other view. */
  Environment createPrivate(Path directory) {
    return start(directory, LMDB.MDB_NOLOCK, LMDB.MDB_CREATE);
  }

  Environment openForWriting() {
    return start(store, 0, 0);
  }

  /** Opens the store without creating or changing a file. Nobody else may be writing. */
  Environment openUntouched() {
    return start(store, LMDB.MDB_RDONLY | LMDB.MDB_NOLOCK, 0);
  }

  /**
   * The latest commit. Its header is overwritten by the commit after the next, which cannot start
   * while this holds the monitor.
   */
  synchronized ReadTransaction view() {
    long transaction = begin(0, LMDB.MDB_RDONLY);
    try {
      int pageSize = file().pageSize();
      long pages = Math.min(file().count(), mapBytes / pageSize);
      if (pages < 2) {
        throw new StorageException("The store in " + store + " was truncated while it was open");
      }
      ReadTransaction view =
          new ReadTransaction(this, transaction, new MappedPages(mapAddress, pageSize, pages));
      views.add(view);
      return view;
    } catch (RuntimeException failure) {
      LMDB.mdb_txn_abort(transaction);
      throw failure;
    }
  }

  Update update() {
    ReadTransaction base = view();
    try {
      return new WriteTransaction(this, begin(0, 0), base.guard(checkedPages), base::close);
    } catch (RuntimeException failure) {
      base.close();
      throw failure;
    }
  }

  /** Checks every page of a view, and ends it. */
  void verify(ReadTransaction view, Consumer<String> problems) {
    try (view) {
      view.verify(file(), problems);
    }
  }

  /** Closes this as soon as its last view and update have ended. */
  synchronized void retire() {
    retired = true;
    if (views.isEmpty()) {
      close();
    }
  }

  synchronized boolean isClosed() {
    return handle == 0;
  }

  @Override
  public synchronized void close() {
    List.copyOf(views).forEach(ReadTransaction::close);
    if (handle != 0) {
      LMDB.nmdb_env_close(handle);
      handle = 0;
    }
    if (file != null) {
      file.close();
    }
  }

  /** Ends a view, under this monitor so that it cannot outlast the environment. */
  synchronized void end(ReadTransaction view) {
    if (views.remove(view)) {
      view.release();
      if (retired && views.isEmpty()) {
        close();
      }
    }
  }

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
          "Cannot " + action + " the store in " + store + ": " + explain(status));
    }
  }

  private String explain(int status) {
    String reason = LMDB.mdb_strerror(status);
    // LMDB reports a write that was cut short as a general I/O error.
    if (status == NO_SPACE_LEFT || (status > 0 && store.toFile().getUsableSpace() < 1 << 20)) {
      return "the disk is full (" + reason + ")";
    }
    return switch (status) {
      case LMDB.MDB_MAP_FULL ->
          "it has reached its maxSize of " + maxBytes + " bytes; reopen it with a larger one";
      case NO_MEMORY -> reason + "; if address space is limited, give a smaller maxSize";
      case IO_ERROR, FILE_TOO_LARGE ->
          "the disk is full or failing, or a limit on file size is reached (" + reason + ")";
      case LMDB.MDB_READERS_FULL -> "snapshots of " + MAX_READERS + " versions are open already";
      case LMDB.MDB_CORRUPTED,
          LMDB.MDB_INVALID,
          LMDB.MDB_PAGE_NOTFOUND,
          LMDB.MDB_NOTFOUND,
          LMDB.MDB_KEYEXIST ->
          "it is damaged (" + reason + ")";
      default -> reason;
    };
  }

  private DataFile file() {
    return Objects.requireNonNull(file);
  }

  private Environment start(Path directory, int flags, int databaseFlags) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      if ((flags & LMDB.MDB_NOLOCK) == 0) {
        allocateReaderTable(directory.resolve(READERS));
      }
      PointerBuffer created = stack.mallocPointer(1);
      check(LMDB.mdb_env_create(created), "open");
      handle = created.get(0);
      // LMDB raises too small a map to the size of the data.
      check(
          LMDB.mdb_env_set_mapsize(handle, (flags & LMDB.MDB_RDONLY) == 0 ? maxBytes : 1), "open");
      check(LMDB.mdb_env_set_maxdbs(handle, databases.length), "open");
      check(LMDB.mdb_env_set_maxreaders(handle, MAX_READERS), "open");
      check(
          LMDB.mdb_env_open(handle, directory.toString(), flags | LMDB.MDB_NOTLS, FILE_MODE),
          "open");
      openDatabases(databaseFlags);
      file = new DataFile(directory.resolve(DATA));
      locateMap(stack);
      return this;
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  /** LMDB would leave the file sparse, and writing to a hole in a map is fatal on a full disk. */
  private void allocateReaderTable(Path path) {
    try (RandomAccessFile table = new RandomAccessFile(path.toFile(), "rw")) {
      if (table.length() < READERS_BYTES) {
        byte[] zeros = new byte[READERS_BYTES / 32];
        while (table.getFilePointer() < READERS_BYTES) {
          table.write(zeros);
        }
      }
    } catch (IOException e) {
      throw new StorageException("Cannot write " + path + ": " + e.getMessage(), e);
    }
  }

  private void openDatabases(int flags) {
    long transaction = begin(0, flags == LMDB.MDB_CREATE ? 0 : LMDB.MDB_RDONLY);
    try {
      int[] database = new int[1];
      for (Space space : Space.ALL) {
        check(LMDB.mdb_dbi_open(transaction, space.storedName(), flags, database), "open");
        databases[space.code()] = database[0];
      }
    } catch (RuntimeException failure) {
      LMDB.mdb_txn_abort(transaction);
      throw failure;
    }
    check(LMDB.mdb_txn_commit(transaction), "open");
  }

  /** LMDB does not tell where its map is, but points into it for a value of known offset. */
  private void locateMap(MemoryStack stack) {
    long transaction = begin(0, LMDB.MDB_RDONLY);
    try {
      int[] catalog = new int[1];
      check(LMDB.mdb_dbi_open(transaction, (CharSequence) null, 0, catalog), "open");
      MDBVal name = MDBVal.calloc(stack).mv_data(stack.ASCII(Space.META.storedName(), false));
      MDBVal value = MDBVal.calloc(stack);
      check(LMDB.mdb_get(transaction, catalog[0], name, value), "open");
      long offset = Header.of(file(), LMDB.mdb_txn_id(transaction)).offsetOf(file(), Space.META);
      mapAddress = MemoryUtil.memGetAddress(value.address() + MDBVal.MV_DATA) - offset;
      MDBEnvInfo info = MDBEnvInfo.calloc(stack);
      check(LMDB.mdb_env_info(handle, info), "open");
      mapBytes = info.me_mapsize();
    } finally {
      LMDB.mdb_txn_abort(transaction);
    }
  }
}
