package io.quadrille.internal.store;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.Wildcard;
import io.quadrille.spi.Snapshot;
import java.util.List;
import java.util.stream.Stream;

/** Hides the quads with the system label, which backends store like any other. */
public final class SystemQuads {
  public static final QuadPattern PATTERN =
      QuadPattern.of(Wildcard.ANY, Wildcard.ANY, Wildcard.ANY, Vocabulary.SYSTEM_LABEL);

  private record Finding(long version, boolean present) {}

  /** Spares nearly every query the look-up: the answer holds for as long as the version does. */
  private volatile Finding latest = new Finding(0, false);

  /** Remembers what it finds, so it is for the snapshots of one store. */
  public SystemQuads() {}

  public static boolean isSystem(Quad quad) {
    return Vocabulary.SYSTEM_LABEL.equals(quad.label());
  }

  /** Whether a quad that fits the pattern is to be shown. */
  public static boolean isVisible(Quad quad, QuadPattern pattern) {
    return pattern.label() != Wildcard.ANY || !isSystem(quad);
  }

  public boolean arePresentIn(Snapshot snapshot) {
    Finding finding = latest;
    if (finding.version() != snapshot.version()) {
      finding = new Finding(snapshot.version(), Patterns.exists(snapshot, PATTERN));
      latest = finding;
    }
    return finding.present();
  }

  /** The nodes that only system quads use. */
  public static List<Term> hiddenNodes(Snapshot snapshot) {
    try (Stream<Quad> quads = snapshot.match(PATTERN).stream()) {
      return quads
          .flatMap(quad -> quad.terms().stream())
          .distinct()
          .filter(
              term ->
                  Patterns.using(term).stream()
                      .noneMatch(pattern -> hasOrdinaryQuad(snapshot, pattern)))
          .toList();
    }
  }

  public static Stats visibleStats(Snapshot snapshot) {
    Stats all = snapshot.stats();
    try (Stream<Quad> quads = snapshot.match(PATTERN).stream()) {
      return new Stats(
          all.quads() - quads.count(), all.nodes() - hiddenNodes(snapshot).size(), all.version());
    }
  }

  private static boolean hasOrdinaryQuad(Snapshot snapshot, QuadPattern pattern) {
    try (Stream<Quad> quads = snapshot.match(pattern).stream()) {
      return quads.anyMatch(quad -> !isSystem(quad));
    }
  }
}
