package io.quadrille.spi.support;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A cursor that releases what it holds exactly once: at its end, on a failure, or when closed. */
public abstract class AbstractCursor<T> implements Cursor<T> {
  private enum State {
    OPEN,
    EXHAUSTED,
    CLOSED
  }

  private State state = State.OPEN;
  private @Nullable T next;

  protected AbstractCursor() {}

  /** The next result, or null at the end. Not called again after the end or a failure. */
  protected abstract @Nullable T fetch();

  /** Frees what this cursor holds. */
  protected abstract void release();

  @Override
  public final boolean hasNext() {
    if (state == State.CLOSED) {
      throw new ClosedException("The cursor is closed");
    }
    if (next == null && state == State.OPEN) {
      try {
        next = fetch();
      } catch (RuntimeException | Error failure) {
        closeAfter(failure);
        throw failure;
      }
      if (next == null) {
        state = State.EXHAUSTED;
        release();
      }
    }
    return next != null;
  }

  @Override
  public final T next() {
    T result = hasNext() ? next : null;
    if (result == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return result;
  }

  @Override
  public final void close() {
    boolean holding = state == State.OPEN;
    state = State.CLOSED;
    if (holding) {
      release();
    }
  }

  private void closeAfter(Throwable failure) {
    try {
      close();
    } catch (RuntimeException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }
}
