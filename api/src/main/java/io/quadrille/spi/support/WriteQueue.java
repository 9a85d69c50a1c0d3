package io.quadrille.spi.support;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.Commit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands writes from their callers to one thread, so that several can share a commit and no caller's
 * interrupt reaches another's write. The thread starts with the first write.
 *
 * @param <W> what the backend needs to know of a write
 */
public final class WriteQueue<W> implements AutoCloseable {
  private final Consumer<WriteQueue<W>> turn;
  private final Deque<QueuedWrite<W>> waiting = new ArrayDeque<>();
  private @Nullable Thread thread;
  private boolean closed;

  /**
   * The writer's thread runs the turn whenever a write is waiting. It polls writes, settles or puts
   * back each of them, and throws nothing.
   */
  public WriteQueue(Consumer<WriteQueue<W>> turn) {
    this.turn = turn;
  }

  /**
   * Waits for the outcome of a write. An interrupt withdraws one that is waiting, and is passed on
   * to one that is running. Either way the caller learns what really happened.
   */
  public Commit submit(W work) {
    AbortedException.throwIfInterrupted();
    QueuedWrite<W> write = new QueuedWrite<>(work);
    enqueue(write);
    return write.await(() -> cancel(write));
  }

  public synchronized @Nullable QueuedWrite<W> poll() {
    return waiting.poll();
  }

  /** Returns a write to the front of the queue, as if it had never run. */
  public synchronized void putBack(QueuedWrite<W> write) {
    if (write.reset()) {
      waiting.addFirst(write);
    }
  }

  /** How many writes are waiting. */
  public synchronized int size() {
    return waiting.size();
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  /** Throws if the calling thread is the writer's, which must not wait for itself. */
  public synchronized void requireOutsideWrite() {
    if (Thread.currentThread() == thread) {
      throw new IllegalStateException(
          "A store cannot be written to or closed from within one of its own writes");
    }
  }

  /** Refuses further writes, and ends the thread once it has dealt with those that wait. */
  @Override
  public synchronized void close() {
    requireOutsideWrite();
    closed = true;
    notifyAll();
    Monitors.await(this, () -> thread == null);
  }

  private synchronized void enqueue(QueuedWrite<W> write) {
    requireOutsideWrite();
    if (closed) {
      throw new ClosedException("The store is closed");
    }
    if (thread == null) {
      Thread writer = new Thread(null, this::run, "quadrille-writer", 0, false);
      writer.setDaemon(true);
      writer.start();
      thread = writer;
    }
    waiting.add(write);
    notifyAll();
  }

  private synchronized void cancel(QueuedWrite<W> write) {
    write.cancel();
    if (waiting.remove(write)) {
      write.reset();
    }
  }

  private void run() {
    while (awaitWrite()) {
      turn.accept(this);
    }
  }

  private synchronized boolean awaitWrite() {
    Monitors.await(this, () -> closed || !waiting.isEmpty());
    if (waiting.isEmpty()) {
      thread = null;
      notifyAll();
    }
    return !waiting.isEmpty();
  }
}
