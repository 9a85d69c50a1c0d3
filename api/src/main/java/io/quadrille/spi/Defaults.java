package io.quadrille.spi;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.Term;
import io.quadrille.internal.store.HeapSize;
import io.quadrille.spi.support.Backoff;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.QuadSpool;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The SPI's default methods, written on the simple level alone. */
final class Defaults {
  private static final int LOAD_COMMIT_QUADS = 10_000;
  private static final long LOAD_COMMIT_BYTES = 16 << 20;

  private Defaults() {}

  static Stats stats(Snapshot snapshot) {
    long quads = 0;
    long nodes = 0;
    try (Cursor<Quad> all = snapshot.match(QuadPattern.ALL);
        ExternalSorter terms = new ExternalSorter()) {
      for (; all.hasNext(); quads++) {
        all.next().terms().forEach(term -> terms.add(TermCodec.encode(term)));
      }
      byte[] previous = {};
      for (Iterator<byte[]> sorted = terms.sorted(); sorted.hasNext(); ) {
        byte[] term = sorted.next();
        nodes += Arrays.equals(term, previous) ? 0 : 1;
        previous = term;
      }
    }
    return new Stats(quads, nodes, snapshot.version());
  }

  /** Supposes a million quads, with more subjects than objects, and few predicates and labels. */
  static long estimate(QuadPattern pattern) {
    long quads = 1_000_000;
    quads /= pattern.subject() instanceof Term ? 50_000 : 1;
    quads /= pattern.predicate() instanceof Term ? 10 : 1;
    quads /= pattern.object() instanceof Term ? 10_000 : 1;
    quads /= pattern.label() instanceof Term ? 10 : 1;
    return Math.max(1, quads);
  }

  static Commit apply(QuadWriter writer, Function<Snapshot, ChangeSet> prepare) {
    Backoff backoff = new Backoff();
    while (true) {
      ChangeSet changes;
      try (Snapshot latest = writer.store().snapshot()) {
        changes = prepare.apply(latest);
        changes.checkVersion(latest.version());
        changes = changes.demanding(latest.version());
      }
      try {
        return writer.apply(changes);
      } catch (ConflictException overtaken) {
        backoff.pauseOrThrow(overtaken);
      }
    }
  }

  static Commit load(QuadWriter writer, QuadSource source) {
    try (QuadSpool spool = new QuadSpool()) {
      source.forEach(spool::add);
      Iterator<Quad> quads = spool.iterator();
      long added = 0;
      Commit last;
      do {
        last = writer.apply(ChangeSet.of(nextPart(quads), List.of()));
        added += last.added();
      } while (quads.hasNext());
      return new Commit(last.version(), added, 0);
    }
  }

  private static Set<Quad> nextPart(Iterator<Quad> quads) {
    Set<Quad> part = new LinkedHashSet<>();
    long bytes = 0;
    while (quads.hasNext() && part.size() < LOAD_COMMIT_QUADS && bytes < LOAD_COMMIT_BYTES) {
      Quad quad = quads.next();
      part.add(quad);
      bytes += HeapSize.of(quad);
    }
    return part;
  }
}
