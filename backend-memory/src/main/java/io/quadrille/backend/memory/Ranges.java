package io.quadrille.backend.memory;

import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import org.jspecify.annotations.Nullable;

/**
 * Picks the index range that answers each probe. Most shapes are a prefix of one index. For those
 * that bind the label and are not, the shorter of two ranges is read and filtered.
 */
final class Ranges {
  private final Probes probes;
  private final IndexRange byTriple;
  private final @Nullable IndexRange byLabel;

  Ranges(State state, Probes probes) {
    this.probes = probes;
    this.byTriple = new IndexRange(state, Order.ignoringLabel(probes), probes);
    // Between a subject and an object, a few seeks pass over all other quads.
    boolean hasBothEnds = probes.isBound(Position.SUBJECT) && probes.isBound(Position.OBJECT);
    boolean suffices = byTriple.isExact() || hasBothEnds || !probes.isBound(Position.LABEL);
    this.byLabel = suffices ? null : new IndexRange(state, Order.LSPO, probes);
  }

  /** Gets ready for a run of probes. */
  void prefetch(int from, int to) {
    byTriple.prefetch(from, to);
  }

  /** The range of one probe. It is valid until the next call. */
  IndexRange forProbe(int probe) {
    byTriple.aimAt(probe);
    if (byLabel == null || probes.id(Position.LABEL, probe) == IdReader.NONE) {
      return byTriple;
    }
    byLabel.aimAt(probe);
    return byLabel.isExact() || byLabel.count() < byTriple.count() ? byLabel : byTriple;
  }
}
