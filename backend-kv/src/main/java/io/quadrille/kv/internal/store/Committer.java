package io.quadrille.kv.internal.store;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Update;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that writes to an engine. Writes that are waiting when one ends join its update,
 * each nested so that it can fail alone, and the group shares one sync.
 */
final class Committer implements AutoCloseable {
  /** A group takes no further member after this long, since all of it waits for the last. */
  private static final long GROUP_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final Engine engine;
  private final Runnable committed;
  private final Deque<Write> queue = new ArrayDeque<>();
  private @Nullable Thread thread;
  private @Nullable Thread helper;
  private boolean closed;

  /** The callback runs after each commit, before any of its callers goes on. */
  Committer(Engine engine, Runnable committed) {
    this.engine = engine;
    this.committed = committed;
  }

  /** Runs the work in the writer's turn, and returns once its changes are durable. */
  Commit commit(Function<Update, Commit> work) {
    AbortedException.throwIfInterrupted();
    Write write = new Write(work);
    enqueue(write);
    return write.await();
  }

  /** Notes that the running write waits for the calling thread. */
  synchronized void enlistCurrentThread() {
    helper = Thread.currentThread();
  }

  /** Throws if the calling thread would wait for itself by waiting for a write. */
  synchronized void requireOutsideWrite() {
    if (Thread.currentThread() == thread || Thread.currentThread() == helper) {
      throw new IllegalStateException(
          "A store cannot be written to or closed from within one of its own writes");
    }
  }

  /** How many writes are waiting for their turn. */
  synchronized int waiting() {
    return queue.size();
  }

  /** Ends the thread, once it has dealt with every write. */
  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    Monitors.await(this, () -> thread == null);
  }

  private synchronized void enqueue(Write write) {
    if (closed) {
      throw new ClosedException("The store is closed");
    }
    if (thread == null) {
      Thread writer = new Thread(null, this::run, "quadrille-writer", 0, false);
      writer.setDaemon(true);
      writer.start();
      thread = writer;
    }
    queue.add(write);
    notifyAll();
  }

  private void run() {
    while (awaitWrite()) {
      commitGroup();
    }
  }

  private synchronized boolean awaitWrite() {
    Monitors.await(this, () -> closed || !queue.isEmpty());
    if (queue.isEmpty()) {
      thread = null;
      notifyAll();
    }
    return !queue.isEmpty();
  }

  private synchronized @Nullable Write poll() {
    return queue.poll();
  }

  private void commitGroup() {
    Write first = Objects.requireNonNull(poll());
    List<Write> group = new ArrayList<>(List.of(first));
    long start = System.nanoTime();
    // The first member needs no nesting: if it fails, the update holds nothing else.
    try (Update update = engine.update()) {
      if (first.run(update)) {
        Write next;
        while (System.nanoTime() - start < GROUP_NANOS && (next = poll()) != null) {
          group.add(next);
          runNested(next, update);
        }
        update.commit();
        committed.run();
      }
    } catch (Throwable failure) {
      group.forEach(write -> write.fail(failure));
    } finally {
      group.forEach(Write::settle);
    }
  }

  private static void runNested(Write write, Update parent) {
    try (Update nested = parent.nested()) {
      if (write.run(nested)) {
        nested.commit();
      }
    }
  }
}
