package io.quadrille.backend.nosql.internal.write;

import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.backend.nosql.internal.protocol.Attempt;
import io.quadrille.backend.nosql.internal.protocol.Protocol;
import io.quadrille.backend.nosql.internal.read.Snapshots;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.QueuedWrite;
import io.quadrille.spi.support.WriteQueue;
import java.util.ArrayList;
import java.util.List;

/**
 * The writes that share one entry. Each has a version of its own, sees those before it, and can
 * fail alone. No outcome stands until the entry does, since all rest on the state that it started
 * from.
 *
 * <p>A large write, or a step of a compaction, has an entry to itself.
 */
final class Group implements Protocol.Proposal {
  /** All of a group waits for its last member. */
  private static final int MAX_MEMBERS = 256;

  private final WriteQueue<Work> queue;
  private final Snapshots snapshots;
  private final int bucketSize;
  private final List<QueuedWrite<Work>> members = new ArrayList<>();

  /** The members that failed by themselves. */
  private final List<QueuedWrite<Work>> refused = new ArrayList<>();

  Group(WriteQueue<Work> queue, Snapshots snapshots, int bucketSize) {
    this.queue = queue;
    this.snapshots = snapshots;
    this.bucketSize = bucketSize;
  }

  void commit(Protocol protocol) {
    try {
      protocol.commit(this);
    } catch (Throwable failure) {
      if (members.isEmpty()) {
        // It failed before it came to any write, and would do so again for each.
        admit();
      }
      if (refused.size() < members.size()) {
        // They may have been refused because of changes that are now not made.
        members.removeAll(refused);
        refused.forEach(queue::putBack);
      }
      members.forEach(write -> write.fail(failure));
    } finally {
      members.forEach(QueuedWrite::settle);
    }
  }

  @Override
  public void fill(Attempt attempt) {
    admit();
    Draft draft = new Draft(attempt);
    draft.prefetch(members.stream().map(QueuedWrite::work).toList());
    for (int turn = 0; turn < members.size(); turn++) {
      QueuedWrite<Work> write = members.get(turn);
      if (write.work() instanceof Work.Maintenance maintenance) {
        if (takeAlone(turn)) {
          maintenance.entry().accept(attempt);
          write.succeed(new Commit(draft.version(), 0, 0));
        }
      } else if (draft.isFull()) {
        postponeFrom(turn);
      } else {
        change(turn, attempt, draft);
      }
    }
    draft.log(bucketSize);
  }

  @Override
  public void discard() {
    refused.clear();
    postponeFrom(0);
  }

  @Override
  public boolean isWanted() {
    if (queue.isClosed()) {
      throw new ClosedException("The store was closed while the write waited for another client");
    }
    return queue.size() > 0;
  }

  private void change(int turn, Attempt attempt, Draft draft) {
    QueuedWrite<Work> write = members.get(turn);
    Staged staged;
    try {
      staged = write.interruptibly(() -> stage(write.work(), attempt, draft));
    } catch (Throwable itsOwn) {
      write.fail(itsOwn);
      refused.add(write);
      return;
    }
    try {
      if (staged.isSmall()) {
        write.succeed(draft.apply(staged));
      } else if (takeAlone(turn)) {
        write.succeed(write.interruptibly(() -> stream(staged, attempt)));
      }
    } finally {
      if (write.work() instanceof Work.Prepared) {
        staged.close();
      }
    }
  }

  private Staged stage(Work work, Attempt attempt, Draft draft) {
    if (work instanceof Staged staged) {
      staged.checkVersion(draft.version());
      return staged;
    }
    return attempt.keepAliveDuring(() -> prepare((Work.Prepared) work, draft));
  }

  private Staged prepare(Work.Prepared work, Draft draft) {
    // The changes may be read lazily from the snapshot, so it ends after they are staged.
    try (Snapshot latest = snapshots.of(draft)) {
      ChangeSet changes = work.prepare().apply(latest);
      changes.checkVersion(draft.version());
      return Staged.of(changes);
    }
  }

  private Commit stream(Staged staged, Attempt attempt) {
    try (Moves moves = new Moves(attempt, bucketSize)) {
      staged.forEachBatch(
          (quads, present) -> attempt.quads(quads).values().forEach(q -> moves.set(q, present)));
      long version = attempt.base().version() + (moves.added() + moves.removed() > 0 ? 1 : 0);
      moves.finish(staged.hashes().termsInOrder(), version);
      return new Commit(version, moves.added(), moves.removed());
    }
  }

  private void admit() {
    QueuedWrite<Work> next;
    while (members.size() < MAX_MEMBERS && (next = queue.poll()) != null) {
      members.add(next);
    }
  }

  /** Ends the group with the first member, or before a later one. Returns whether it is first. */
  private boolean takeAlone(int turn) {
    postponeFrom(Math.max(turn, 1));
    return turn == 0;
  }

  private void postponeFrom(int turn) {
    while (members.size() > turn) {
      queue.putBack(members.remove(members.size() - 1));
    }
  }
}
