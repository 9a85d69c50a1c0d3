package io.quadrille.kv.internal.lmdb;

import io.quadrille.ClosedException;
import io.quadrille.kv.internal.datafile.Audit;
import io.quadrille.kv.internal.datafile.Header;
import io.quadrille.kv.internal.datafile.PageSet;
import io.quadrille.kv.internal.datafile.Pages;
import io.quadrille.kv.internal.datafile.Trees;
import io.quadrille.kv.internal.datafile.WriteGuard;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.View;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.lwjgl.util.lmdb.LMDB;

/** Keeps the pages of one commit from being reused, while many threads read them from the map. */
final class ReadTransaction implements View {
  private final Environment environment;
  private final Set<Cursors> seekers = new HashSet<>();
  private final long handle;
  private final Pages map;
  private final Header header;
  private boolean closed;

  ReadTransaction(Environment environment, long handle, Pages map) {
    this.environment = environment;
    this.handle = handle;
    this.map = map;
    this.header = Header.of(map, LMDB.mdb_txn_id(handle));
  }

  @Override
  public synchronized Seeker seeker() {
    requireOpen();
    Cursors seeker = new Cursors();
    seekers.add(seeker);
    return seeker;
  }

  @Override
  public void close() {
    environment.end(this);
  }

  /** Checks every page of this commit, reading them from the file rather than the map. */
  void verify(Pages file, Consumer<String> problems) {
    Pages whileOpen =
        new Pages() {
          @Override
          public long count() {
            return map.count();
          }

          @Override
          public ByteBuffer read(long number) {
            synchronized (ReadTransaction.this) {
              requireOpen();
              return file.read(number);
            }
          }
        };
    Audit.verify(whileOpen, header, problems);
  }

  /** A guard for a write that starts from this commit, and ends before this does. */
  WriteGuard guard(PageSet checked) {
    return new WriteGuard(map, header, checked);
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

  private void requireOpen() {
    if (closed) {
      throw closedFailure();
    }
  }

  private static ClosedException closedFailure() {
    return new ClosedException("The snapshot is closed");
  }

  private final class Cursors implements Seeker {
    private final Trees trees = new Trees(map, header);
    private boolean released;

    @Override
    public synchronized boolean seek(Space space, Entry entry) {
      if (released) {
        throw closedFailure();
      }
      return trees.seek(space, entry);
    }

    @Override
    public void close() {
      end(this);
    }

    synchronized void release() {
      released = true;
    }
  }
}
