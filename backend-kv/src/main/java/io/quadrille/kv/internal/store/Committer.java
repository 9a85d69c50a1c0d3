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
import org.jspecify.annotations.Nullable;

/**
 * The one thread that writes to an engine. Writes that are waiting when one ends join its update,
 * each nested so that it can fail alone, and the group shares one sync.
 *
 * <p>A write that turns out too heavy for the group is started again as the first of the next. So a
 * nested update stays small, and the writes ahead of a large one wait only for its preparation.
 */
final class Committer implements AutoCloseable {
  /** What the members of a group may weigh together. A term weighs 1, or more if it is long. */
  static final long MAX_WEIGHT = 16_384;

  static final int BYTES_PER_WEIGHT = 1024;

  /** All of a group waits for its last member, so a stream of arrivals must not keep it open. */
  private static final int MAX_MEMBERS = 256;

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
  Commit commit(Write.Work work) {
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
      new Group().commit(Objects.requireNonNull(poll()));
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

  private synchronized void putBack(Write write) {
    queue.addFirst(write);
  }

  /** The writes that share one update. */
  private final class Group {
    private final List<Write> members = new ArrayList<>();
    private long weight;

    void commit(Write first) {
      members.add(first);
      // The first member needs no nesting: if it fails, the update holds nothing else.
      try (Update update = engine.update()) {
        if (first.run(update, more -> weight += more) == Write.Result.DONE) {
          admitOthers(update);
          update.commit();
          committed.run();
        }
      } catch (Throwable failure) {
        members.forEach(write -> write.fail(failure));
      } finally {
        members.forEach(Write::settle);
      }
    }

    private void admitOthers(Update update) {
      Write next;
      while (members.size() < MAX_MEMBERS && weight < MAX_WEIGHT && (next = poll()) != null) {
        members.add(next);
        try (Update nested = update.nested()) {
          Write.Result result = next.run(nested, this::weighLaterMember);
          if (result == Write.Result.DONE) {
            nested.commit();
          } else if (result == Write.Result.POSTPONED) {
            putBack(members.remove(members.size() - 1));
          }
        }
      }
    }

    private void weighLaterMember(long more) {
      weight += more;
      if (weight > MAX_WEIGHT) {
        throw new Write.Postponed();
      }
    }
  }
}
