package io.quadrille.backend.nosql.internal.protocol;

import io.quadrille.StorageException;
import io.quadrille.UnknownOutcomeException;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.Horizon;
import io.quadrille.backend.nosql.internal.record.Log;
import io.quadrille.backend.nosql.internal.record.Meta;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.spi.support.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Commits entries to the log, and applies them. Clients do not know of each other, and any of them
 * may stop or stall between two calls, or within one.
 *
 * <ol>
 *   <li>A writer finishes the entry that the head names, unless the horizon has reached it.
 *   <li>It works out the new state of each record, and logs that under a random attempt id. Nothing
 *       that it writes so far changes an answer.
 *   <li>It swaps the head. That is the commit, and only one attempt at an entry can make it.
 *   <li>It writes the logged states to the records, advances the horizon, and acknowledges.
 * </ol>
 *
 * <p>Step 4 has the same effect whoever runs it, how often and how late, so step 1 is step 4 again.
 * Readers use the horizon, and so never meet half an entry.
 */
public final class Protocol {
  private static final System.Logger LOG = System.getLogger(Protocol.class.getName());

  /** How often the steps from the swap onwards are tried before the outcome is called unknown. */
  private static final int TRIES = 4;

  private static final Duration RETRY_PAUSE = Duration.ofMillis(50);

  /** The contents of an entry, worked out afresh for each attempt. */
  public interface Proposal {
    void fill(Attempt attempt);

    /** The attempt was overtaken, so what was worked out for it no longer holds. */
    void discard();

    /** Whether to go on waiting for another client's claim. */
    boolean isWanted();
  }

  private final RecordDriver driver;
  private final Meta meta;
  private final Duration lease;
  private final long client = RandomIds.next();

  /** An entry that is known to be applied. */
  private final AtomicLong applied = new AtomicLong();

  /** The head that a commit of this client with an unknown outcome started from. */
  private volatile @Nullable Head doubt;

  /** The lease is how long a claim that is not renewed holds up other clients. */
  public Protocol(RecordDriver driver, Duration lease) {
    this.driver = driver;
    this.meta = driver.meta();
    this.lease = lease;
  }

  /** The latest state that is applied. */
  public View latest() {
    settleDoubt();
    Horizon horizon = meta.horizon();
    applied.accumulateAndGet(horizon.entry(), Math::max);
    return new View(driver, horizon);
  }

  /** No view that is opened from now on is older than this entry. */
  public long knownApplied() {
    return applied.get();
  }

  /** Finishes an entry that another client committed and left. */
  public void recover() {
    finish(meta.settledHead(), () -> {});
  }

  /**
   * Commits and applies one entry, unless the proposal turns out empty or unwanted. One thread at a
   * time calls this.
   *
   * @throws UnknownOutcomeException if the entry may be committed. Any other failure means that it
   *     is not
   */
  public void commit(Proposal proposal) {
    settleDoubt();
    Backoff backoff = new Backoff();
    Head head = meta.head();
    for (boolean contended = false; ; contended = true) {
      Claim claim = new Claim(meta, head, client, lease);
      if (claim.isHeldByAnother()) {
        // A long commit elsewhere is waited for like a lock, and uses up no patience.
        backoff = new Backoff();
        if (!claim.awaitRelease(proposal::isWanted)) {
          return;
        }
      }
      try (claim) {
        if (contended) {
          claim.take();
        }
        finish(claim.head(), claim::renew);
        attempt(proposal, claim);
        return;
      } catch (Overtaken overtaken) {
        proposal.discard();
        backoff.pauseOrThrow(overtaken);
        head = meta.settledHead();
      }
    }
  }

  private void attempt(Proposal proposal, Claim claim) {
    Attempt attempt = new Attempt(driver, claim);
    proposal.fill(attempt);
    if (attempt.isEmpty()) {
      attempt.confirmReads();
      return;
    }
    attempt.flush();
    Head base = claim.surrender();
    Head next = attempt.headAfter(base);
    IntPredicate swap =
        tries -> meta.swapHead(base.revision(), next) || (tries > 1 && hasWon(base, next));
    if (!insist(base, swap, "It is not known whether the commit was made")) {
      throw new Overtaken();
    }
    insist(
        base,
        tries -> apply(next, attempt::chunk, () -> {}),
        "The commit is in the log, and will be seen once a client that may write has applied it");
  }

  /**
   * Whether a swap that got no answer was made. It has been repeated and refused, so if it is still
   * on its way, it will be refused too.
   */
  private boolean hasWon(Head base, Head next) {
    Head now = meta.settledHead();
    if (now.revision() == base.revision()) {
      throw new StorageException(driver.name() + " refused to swap a head that had not changed");
    }
    if (now.entry() <= next.entry()) {
      return now.entry() == next.entry() && now.attempt() == next.attempt();
    }
    Receipt receipt = Receipt.read(driver.log(), next.entry());
    if (receipt == null) {
      throw new UnknownOutcomeException(
          "It is not known whether the commit was made: the store was compacted meanwhile",
          new Overtaken());
    }
    return receipt.winner() == next.attempt();
  }

  private void finish(Head head, Runnable progress) {
    if (applied.get() < head.entry() && meta.horizon().entry() < head.entry()) {
      apply(head, key -> Chunk.read(driver.log(), key), progress);
    }
    applied.accumulateAndGet(head.entry(), Math::max);
  }

  /** Returns whether this call, and not another client's, saw the entry through. */
  private boolean apply(Head head, Function<Log.Key, @Nullable Chunk> chunks, Runnable progress) {
    List<Log.Key> keys =
        LongStream.range(0, head.chunks())
            .mapToObj(part -> new Log.Key(head.entry(), head.attempt(), part))
            .toList();
    for (Log.Key key : keys) {
      progress.run();
      Chunk chunk = chunks.apply(key);
      if (chunk != null) {
        chunk.applyTo(driver, head.entry());
      } else if (meta.horizon().entry() >= head.entry()) {
        return false;
      } else {
        throw new StorageException(driver.name() + " is damaged: its log lacks " + key);
      }
    }
    new Receipt(head.attempt(), Instant.now()).write(driver.log(), head.entry());
    meta.advance(head.outcome());
    applied.accumulateAndGet(head.entry(), Math::max);
    try {
      Batches.of(keys).forEach(driver.log()::delete);
    } catch (StorageException e) {
      LOG.log(System.Logger.Level.DEBUG, "The chunks of an applied entry stay until compaction", e);
    }
    return true;
  }

  /** Repeats a step that must not be left half done. */
  private boolean insist(Head base, IntPredicate step, String otherwise) {
    for (int tries = 1; ; tries++) {
      try {
        return step.test(tries);
      } catch (UnknownOutcomeException unknown) {
        throw unknown;
      } catch (RuntimeException | Error failure) {
        if (tries == TRIES || !(failure instanceof StorageException)) {
          doubt = base;
          throw new UnknownOutcomeException(otherwise + ". " + failure.getMessage(), failure);
        }
        LockSupport.parkNanos(RETRY_PAUSE.toNanos() * tries);
      }
    }
  }

  /** Makes a commit with an unknown outcome either visible or impossible, so that a read tells. */
  private void settleDoubt() {
    if (doubt == null) {
      return;
    }
    synchronized (this) {
      Head base = doubt;
      if (base != null) {
        meta.swapHead(base.revision(), base.claimedBy(Head.NOBODY));
        recover();
        doubt = null;
      }
    }
  }
}
