package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.dictionary.TermCache;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Seeker;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One state, shared by all its snapshots: a single view of the engine, and sessions that pass from
 * query to query. It starts with one reference, and ends with the last.
 */
final class Version {
  private static final int MAX_IDLE_SESSIONS = 64;

  private final Supplier<Seeker> seekers;
  private final Runnable end;
  private final TermHash hash;
  private final @Nullable TermCache cache;
  private final Totals totals;
  private final Deque<Session> idle = new ArrayDeque<>();
  private final AtomicInteger references = new AtomicInteger(1);

  Version(Supplier<Seeker> seekers, Runnable end, TermHash hash, @Nullable TermCache cache) {
    this.seekers = seekers;
    this.end = end;
    this.hash = hash;
    this.cache = cache;
    try (Seeker seeker = seekers.get()) {
      this.totals = Totals.read(seeker);
    }
  }

  Totals totals() {
    return totals;
  }

  /** Adds a reference. Only the holder of one may do so. */
  Version retain() {
    references.incrementAndGet();
    return this;
  }

  void release() {
    if (references.decrementAndGet() == 0) {
      end.run();
    }
  }

  synchronized Session lend() {
    Session session = idle.poll();
    return session != null ? session : new Session(seekers.get(), totals, hash, cache);
  }

  synchronized void takeBack(Session session) {
    if (idle.size() < MAX_IDLE_SESSIONS) {
      idle.push(session);
    } else {
      session.close();
    }
  }
}
