package io.quadrille.internal.write;

import static java.util.Objects.requireNonNull;

import io.quadrille.ConflictException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.internal.store.Patterns;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.internal.text.Unicode;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.QuadCodec;
import io.quadrille.spi.support.QuadSpool;
import java.util.Iterator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a transaction's steps come to. Quads do not affect one another, so it sorts the
 * steps by quad and plays each quad's steps in order.
 */
final class Netting implements AutoCloseable {
  private final PatternRemovals patterns;
  private final boolean failsOnDuplicate;
  private final boolean failsOnMissing;
  private final @Nullable Snapshot latest;
  private final QuadSpool additions = new QuadSpool();
  private final QuadSpool removals = new QuadSpool();
  private long firstFailedStep = Long.MAX_VALUE;
  private String failure = "";

  Netting(
      PatternRemovals patterns,
      boolean failsOnDuplicate,
      boolean failsOnMissing,
      @Nullable Snapshot latest) {
    this.patterns = patterns;
    this.failsOnDuplicate = failsOnDuplicate;
    this.failsOnMissing = failsOnMissing;
    this.latest = latest;
  }

  Iterable<Quad> additions() {
    return additions;
  }

  Iterable<Quad> removals() {
    return removals;
  }

  /** Fills the additions and removals from the sorted changes, and what the patterns match. */
  void run(Iterator<byte[]> changes, @Nullable Snapshot matched) {
    if (patterns.patterns().isEmpty()) {
      play(changes);
    } else {
      try (ExternalSorter all = new ExternalSorter()) {
        changes.forEachRemaining(all::add);
        patterns.patterns().forEach(pattern -> addMatches(requireNonNull(matched), pattern, all));
        play(all.sorted());
      }
    }
    if (!failure.isEmpty()) {
      throw new ConflictException(failure);
    }
  }

  @Override
  public void close() {
    try (additions) {
      removals.close();
    }
  }

  private static void addMatches(Snapshot matched, QuadPattern pattern, ExternalSorter all) {
    try (Cursor<Quad> quads = matched.match(pattern)) {
      quads.forEachRemaining(
          quad -> {
            if (SystemQuads.isVisible(quad, pattern)) {
              all.add(Change.encode(QuadCodec.encode(quad), 0, Change.MATCHED));
            }
          });
    }
  }

  private void play(Iterator<byte[]> changes) {
    byte[] change = changes.hasNext() ? changes.next() : null;
    while (change != null) {
      byte[] first = change;
      History history = new History(Change.quad(first));
      for (;
          change != null && Change.sameQuad(first, change);
          change = changes.hasNext() ? changes.next() : null) {
        if (Change.kind(change) != Change.MATCHED) {
          history.play(Change.step(change), Change.kind(change) == Change.ADD);
        }
      }
      (history.isPresentAt(Long.MAX_VALUE) ? additions : removals).add(history.quad);
    }
  }

  /** One quad's state as its steps are played. */
  private final class History {
    private final Quad quad;
    private long lastStep = PatternRemovals.NEVER;
    private boolean present;

    History(Quad quad) {
      this.quad = quad;
    }

    void play(long step, boolean adds) {
      if ((adds ? failsOnDuplicate : failsOnMissing)
          && step < firstFailedStep
          && isPresentAt(step) == adds) {
        firstFailedStep = step;
        failure =
            (adds ? "Cannot add, quad exists: " : "Cannot remove, quad does not exist: ")
                + quad.terms().stream().map(Unicode::abbreviate).collect(Collectors.joining(" "));
      }
      lastStep = step;
      present = adds;
    }

    boolean isPresentAt(long step) {
      if (patterns.latestBefore(step, quad) > lastStep) {
        return false;
      }
      return lastStep == PatternRemovals.NEVER
          ? Patterns.exists(requireNonNull(latest), QuadPattern.exactly(quad))
          : present;
    }
  }
}
