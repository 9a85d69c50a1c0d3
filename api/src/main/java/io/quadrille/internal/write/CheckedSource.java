package io.quadrille.internal.write;

import io.quadrille.AbortedException;
import io.quadrille.BlankNode;
import io.quadrille.Commit;
import io.quadrille.LoadResult;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.internal.store.Patterns;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.TermCodec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts and checks the quads of a load as they pass, on whichever thread the backend reads them.
 */
final class CheckedSource implements QuadSource {
  private final QuadSource source;
  private final Snapshot before;
  private final int maxTermBytes;
  private final Thread caller = Thread.currentThread();
  private final boolean wasEmpty;
  private final AtomicLong read = new AtomicLong();
  private volatile @Nullable BlankNode sharedBlankNode;

  CheckedSource(QuadSource source, Snapshot before, int maxTermBytes) {
    this.source = source;
    this.before = before;
    this.maxTermBytes = maxTermBytes;
    this.wasEmpty = !Patterns.exists(before, QuadPattern.ALL);
  }

  LoadResult result(Commit commit) {
    return new LoadResult(
        read.get(), commit.added(), commit.version(), Optional.ofNullable(sharedBlankNode));
  }

  @Override
  public boolean next(QuadBatch batch) {
    if (caller.isInterrupted()) {
      throw new AbortedException(AbortedException.Reason.INTERRUPT, "The load was interrupted");
    }
    if (!source.next(batch)) {
      return false;
    }
    if (batch.bytes().length > maxTermBytes) {
      checkTermSizes(batch);
    }
    if (!wasEmpty && sharedBlankNode == null) {
      sharedBlankNode = firstStored(blankNodes(batch));
    }
    read.addAndGet(batch.size());
    return true;
  }

  @Override
  public void close() {}

  private void checkTermSizes(QuadBatch batch) {
    for (int quad = 0; quad < batch.size(); quad++) {
      for (Position position : Position.ALL) {
        if (batch.length(quad, position) > maxTermBytes) {
          TermLimit.check(
              batch.term(quad, position),
              maxTermBytes,
              " in quad " + (read.get() + quad + 1) + " of the load");
        }
      }
    }
  }

  private static List<Term> blankNodes(QuadBatch batch) {
    Set<Term> blankNodes = new LinkedHashSet<>();
    for (int quad = 0; quad < batch.size(); quad++) {
      for (Position position : Position.ALL) {
        if (batch.length(quad, position) > 0
            && batch.bytes()[batch.offset(quad, position)] == TermCodec.BLANK_NODE) {
          blankNodes.add(batch.term(quad, position));
        }
      }
    }
    return List.copyOf(blankNodes);
  }

  private @Nullable BlankNode firstStored(List<Term> blankNodes) {
    for (int from = 0; from < blankNodes.size(); from += IdRows.CAPACITY) {
      List<Term> part =
          blankNodes.subList(from, Math.min(blankNodes.size(), from + IdRows.CAPACITY));
      try (IdReader reader = before.ids(Budget.unlimited())) {
        long[] ids = reader.encode(part);
        reader.retainNodes(ids, ids.length);
        for (int i = 0; i < ids.length; i++) {
          if (ids[i] != IdReader.NONE) {
            return (BlankNode) part.get(i);
          }
        }
      }
    }
    return null;
  }
}
