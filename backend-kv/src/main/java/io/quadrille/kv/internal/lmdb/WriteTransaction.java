package io.quadrille.kv.internal.lmdb;

import io.quadrille.ClosedException;
import io.quadrille.kv.internal.datafile.WriteGuard;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import org.lwjgl.util.lmdb.LMDB;

/** A write transaction. It keeps no cursor between calls, so no change can leave one astray. */
final class WriteTransaction implements Update {
  private final Environment environment;
  private final Exchange exchange;
  private final WriteGuard guard;
  private final Runnable ended;
  private long handle;

  WriteTransaction(Environment environment, long handle, WriteGuard guard, Runnable ended) {
    this.guard = guard;
    this.ended = ended;
    this.environment = environment;
    this.exchange = new Exchange(environment);
    this.handle = handle;
  }

  @Override
  public Seeker seeker() {
    return Seeker.borrowing(this);
  }

  @Override
  public synchronized boolean seek(Space space, Entry entry) {
    guard().beforeSeek(space, entry);
    long cursor = exchange.openCursor(handle(), space);
    try {
      return exchange.seek(cursor, space, entry);
    } finally {
      LMDB.nmdb_cursor_close(cursor);
    }
  }

  @Override
  public synchronized void put(Space space, Entry entry) {
    guard().beforePut(space, entry);
    exchange.put(handle(), space, entry, 0);
  }

  @Override
  public synchronized void append(Space space, Entry entry) {
    guard().beforePut(space, entry);
    exchange.put(handle(), space, entry, LMDB.MDB_APPEND);
  }

  @Override
  public synchronized void delete(Space space, Entry entry) {
    guard().beforeDelete(space, entry);
    exchange.delete(handle(), space, entry);
  }

  @Override
  public synchronized Update nested() {
    return new WriteTransaction(environment, environment.begin(handle(), 0), guard, () -> {});
  }

  @Override
  public synchronized void commit() {
    // A commit frees the transaction even if it fails.
    int status = LMDB.mdb_txn_commit(surrender());
    ended.run();
    environment.check(status, "write");
  }

  @Override
  public synchronized void close() {
    if (handle != 0) {
      LMDB.mdb_txn_abort(surrender());
      ended.run();
    }
  }

  private long surrender() {
    long ending = handle();
    handle = 0;
    exchange.free();
    return ending;
  }

  /** The guard reads the map, so it too is only for an open transaction. */
  private WriteGuard guard() {
    handle();
    return guard;
  }

  private long handle() {
    if (handle == 0) {
      throw new ClosedException("The transaction has ended");
    }
    return handle;
  }
}
