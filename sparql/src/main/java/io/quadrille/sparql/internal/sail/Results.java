package io.quadrille.sparql.internal.sail;

import io.quadrille.AbortedException;
import io.quadrille.GraphSnapshot;
import io.quadrille.QuadrilleException;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.jspecify.annotations.Nullable;

/**
 * What a connection hands out: an iteration that holds a lease, and fails with RDF4J's exceptions.
 *
 * <p>RDF4J ends a query that takes too long by closing this from a timer's thread. A cursor is for
 * one thread, so while it is being read it is only cancelled, and the reader then closes it.
 */
final class Results<T> implements CloseableIteration<T> {
  private enum State {
    IDLE,
    READING,
    CLOSED
  }

  private final AtomicReference<State> state = new AtomicReference<>(State.IDLE);
  private final Lease lease;
  private final CloseableIteration<? extends T> source;
  private final Function<QuadrilleException, RuntimeException> translate;
  private @Nullable T next;

  private Results(
      Lease lease,
      CloseableIteration<? extends T> source,
      Function<QuadrilleException, RuntimeException> translate) {
    this.lease = lease;
    this.source = source;
    this.translate = translate;
  }

  /** Takes the lease over, also if this fails. */
  static <T> Results<T> of(
      Lease lease,
      Function<GraphSnapshot, CloseableIteration<? extends T>> read,
      Function<QuadrilleException, RuntimeException> translate) {
    try {
      return new Results<>(lease, read.apply(lease.snapshot()), translate);
    } catch (RuntimeException | Error failure) {
      try (lease) {
        throw failure;
      }
    }
  }

  @Override
  public boolean hasNext() {
    if (next == null && state.compareAndSet(State.IDLE, State.READING)) {
      read();
    }
    return next != null;
  }

  @Override
  public T next() {
    T result = hasNext() ? next : null;
    if (result == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return result;
  }

  @Override
  public void close() {
    State before = state.getAndSet(State.CLOSED);
    if (before == State.IDLE) {
      release();
    } else if (before == State.READING) {
      lease.cancel();
    }
  }

  private void read() {
    try {
      if (source.hasNext()) {
        next = source.next();
      } else {
        // RDF4J's own iterations take an interrupt for their end.
        AbortedException.throwIfInterrupted();
      }
    } catch (QuadrilleException failure) {
      if (state.get() != State.CLOSED) {
        throw translate.apply(failure);
      }
    } finally {
      if (next == null || !state.compareAndSet(State.READING, State.IDLE)) {
        state.set(State.CLOSED);
        release();
      }
    }
  }

  private void release() {
    try (lease) {
      source.close();
    }
  }
}
