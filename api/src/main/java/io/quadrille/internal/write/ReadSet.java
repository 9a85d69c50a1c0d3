package io.quadrille.internal.write;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.internal.store.Patterns;
import io.quadrille.internal.store.Sha256;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.AbstractCursor;
import io.quadrille.spi.support.QuadCodec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an update has read of its snapshot. A pattern that was read to its end must still have just
 * those quads. Of one that was given up early, as by a test for existence, only the quads that were
 * seen must still be there.
 *
 * <p>It locks, because a timer or a cleaner may close a cursor that the update left idle.
 */
final class ReadSet {
  /** Past this many quads, a read counts as one of the whole pattern, and they are not kept. */
  private static final int MAX_WITNESSES = 2 * IdRows.CAPACITY;

  private final Snapshot base;
  private final Set<Read> unfinished = new HashSet<>();
  private final Set<QuadPattern> wholePatterns = new HashSet<>();
  private final Set<Quad> witnesses = new HashSet<>();

  ReadSet(Snapshot base) {
    this.base = base;
  }

  synchronized Cursor<Quad> match(QuadPattern pattern) {
    Read read = new Read(pattern);
    unfinished.add(read);
    return read;
  }

  /** Takes in what the cursors that are still open have read so far. */
  synchronized void settle() {
    unfinished.forEach(Read::record);
  }

  /** Closes the cursors that the update left open. */
  synchronized void finish() {
    List.copyOf(unfinished).forEach(Read::close);
  }

  /** Whether every read would give the same on a later state. */
  synchronized boolean holdsIn(Snapshot latest) {
    return latest.version() == base.version()
        || (witnesses.stream().allMatch(quad -> Patterns.exists(latest, QuadPattern.exactly(quad)))
            && wholePatterns.stream()
                .allMatch(pattern -> digest(base, pattern).equals(digest(latest, pattern))));
  }

  /** The sum of the matching quads' hashes, which needs neither an order nor memory. */
  private static BigInteger digest(Snapshot snapshot, QuadPattern pattern) {
    try (Stream<Quad> quads = snapshot.match(pattern).stream()) {
      return quads
          .filter(quad -> SystemQuads.isVisible(quad, pattern))
          .map(quad -> new BigInteger(1, Sha256.of(QuadCodec.encode(quad))))
          .reduce(BigInteger.ZERO, BigInteger::add);
    }
  }

  private final class Read extends AbstractCursor<Quad> {
    private final QuadPattern pattern;
    private final Cursor<Quad> quads;
    private final List<Quad> seen = new ArrayList<>();
    private boolean whole;

    Read(QuadPattern pattern) {
      this.pattern = pattern;
      this.quads = base.match(pattern);
    }

    @Override
    protected @Nullable Quad fetch() {
      Quad quad = quads.hasNext() ? quads.next() : null;
      whole |= quad == null || seen.size() == MAX_WITNESSES;
      if (quad != null && !whole) {
        seen.add(quad);
      }
      return quad;
    }

    @Override
    protected void release() {
      synchronized (ReadSet.this) {
        unfinished.remove(this);
        record();
      }
      quads.close();
    }

    void record() {
      if (whole) {
        wholePatterns.add(pattern);
      } else {
        witnesses.addAll(seen);
      }
    }
  }
}
