package io.quadrille.kv.internal.store;

import io.quadrille.Commit;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.spi.support.QueuedWrite;
import io.quadrille.spi.support.WriteQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes to an engine, on the one thread of a queue. Writes that are waiting when one ends join its
 * update, each nested so that it can fail alone, and the group shares one sync.
 *
 * <p>A write that turns out too heavy for the group is started again as the first of the next. So a
 * nested update stays small, and the writes ahead of a large one wait only for its preparation.
 */
final class Committer implements AutoCloseable {
  /** What the members of a group may weigh together. A term weighs 1, or more if it is long. */
  static final long MAX_WEIGHT = 4096;

  static final int BYTES_PER_WEIGHT = 1024;

  /** All of a group waits for its last member, so a stream of arrivals must not keep it open. */
  private static final int MAX_MEMBERS = 256;

  /** The changes to make. They may be run again, in another update, after being postponed. */
  interface Work {
    /** Makes the changes, and reports their weight as it goes. */
    Commit run(Update update, LongConsumer weighed);
  }

  private final Engine engine;
  private final Runnable committed;
  private final WriteQueue<Work> queue = new WriteQueue<>(unused -> new Group().commit());
  private volatile @Nullable Thread helper;

  /** The callback runs after each commit, before any of its callers goes on. */
  Committer(Engine engine, Runnable committed) {
    this.engine = engine;
    this.committed = committed;
  }

  /** Runs the work in the writer's turn, and returns once its changes are durable. */
  Commit commit(Work work) {
    return queue.submit(work);
  }

  /** Notes that the running write waits for the calling thread. */
  void enlistCurrentThread() {
    helper = Thread.currentThread();
  }

  /** Throws if the calling thread would wait for itself by waiting for a write. */
  void requireOutsideWrite() {
    queue.requireOutsideWrite();
    if (Thread.currentThread() == helper) {
      throw new IllegalStateException(
          "A store cannot be written to or closed from within one of its own writes");
    }
  }

  /** How many writes are waiting for their turn. */
  int waiting() {
    return queue.size();
  }

  /** Ends the thread, once it has dealt with every write. */
  @Override
  public void close() {
    queue.close();
  }

  /** The writes that share one update. */
  private final class Group {
    private final List<QueuedWrite<Work>> members = new ArrayList<>();
    private long weight;

    void commit() {
      QueuedWrite<Work> first = queue.poll();
      if (first == null) {
        return;
      }
      members.add(first);
      // The first member needs no nesting: if it fails, the update holds nothing else.
      try (Update update = engine.update()) {
        if (run(first, update, more -> weight += more)) {
          admitOthers(update);
          update.commit();
          committed.run();
        }
      } catch (Throwable failure) {
        members.forEach(write -> write.fail(failure));
      } finally {
        members.forEach(QueuedWrite::settle);
      }
    }

    private void admitOthers(Update update) {
      QueuedWrite<Work> next;
      while (members.size() < MAX_MEMBERS && weight < MAX_WEIGHT && (next = queue.poll()) != null) {
        members.add(next);
        try (Update nested = update.nested()) {
          if (run(next, nested, this::weighLaterMember)) {
            nested.commit();
          }
        } catch (Postponed tooHeavy) {
          queue.putBack(members.remove(members.size() - 1));
        }
      }
    }

    /** Says whether the write's changes are to be kept. */
    private boolean run(QueuedWrite<Work> write, Update update, LongConsumer weighed) {
      try {
        write.succeed(write.interruptibly(() -> write.work().run(update, weighed)));
        return true;
      } catch (Postponed tooHeavy) {
        throw tooHeavy;
      } catch (Throwable thrown) {
        write.fail(thrown);
        return false;
      }
    }

    private void weighLaterMember(long more) {
      weight += more;
      if (weight > MAX_WEIGHT) {
        throw new Postponed();
      }
    }
  }

  /** Thrown through the work by a group that has no room for it. */
  private static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Postponed() {
      super(null, null, false, false);
    }
  }
}
