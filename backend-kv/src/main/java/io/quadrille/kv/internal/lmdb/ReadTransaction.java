package io.quadrille.kv.internal.lmdb;

import io.quadrille.ClosedException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.View;
import java.util.HashSet;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.lmdb.LMDB;
import org.lwjgl.util.lmdb.MDBStat;

/** A read transaction that many threads share, each through cursors of its own. */
final class ReadTransaction implements View {
  private final Environment environment;
  private final Set<Cursors> seekers = new HashSet<>();
  private final long handle;
  private boolean closed;

  ReadTransaction(Environment environment, long handle) {
    this.environment = environment;
    this.handle = handle;
    // LMDB writes to a read transaction only when it first uses a database. With that done here,
    // threads can share it.
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long ignored = stack.nmalloc(MDBStat.ALIGNOF, MDBStat.SIZEOF);
      for (Space space : Space.ALL) {
        LMDB.nmdb_stat(handle, environment.database(space), ignored);
      }
    }
  }

  @Override
  public synchronized Seeker seeker() {
    if (closed) {
      throw closedFailure();
    }
    Cursors seeker = new Cursors();
    seekers.add(seeker);
    return seeker;
  }

  @Override
  public void close() {
    environment.end(this);
  }

  synchronized void release() {
    closed = true;
    seekers.forEach(Cursors::release);
    seekers.clear();
    LMDB.mdb_txn_abort(handle);
  }

  private synchronized void end(Cursors seeker) {
    if (seekers.remove(seeker)) {
      seeker.release();
    }
  }

  private static ClosedException closedFailure() {
    return new ClosedException("The snapshot is closed");
  }

  /** A cursor for each space in use. LMDB spares the descent when a key is on a cursor's leaf. */
  private final class Cursors implements Seeker {
    private final long[] cursors = new long[Space.ALL.size()];
    private final Exchange exchange = new Exchange(environment);
    private boolean released;

    @Override
    public synchronized boolean seek(Space space, Entry entry) {
      if (released) {
        throw closedFailure();
      }
      if (cursors[space.code()] == 0) {
        cursors[space.code()] = exchange.openCursor(handle, space);
      }
      return exchange.seek(cursors[space.code()], space, entry);
    }

    @Override
    public void close() {
      end(this);
    }

    synchronized void release() {
      released = true;
      for (long cursor : cursors) {
        if (cursor != 0) {
          LMDB.nmdb_cursor_close(cursor);
        }
      }
      exchange.free();
    }
  }
}
