package io.quadrille.backend.memory;

import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.IndexOrder;
import org.jspecify.annotations.Nullable;

/**
 * Picks the index range that answers each probe. Most shapes are a prefix of one index. For the
 * others, which bind the label, the shorter of two ranges is read and filtered.
 */
final class Ranges {
  private final Probes probes;
  private final IndexRange byTriple;
  private final @Nullable IndexRange byLabel;

  Ranges(State state, Probes probes) {
    this.probes = probes;
    this.byTriple = new IndexRange(state, IndexOrder.ignoringLabel(probes), probes);
    this.byLabel = byTriple.isExact() ? null : new IndexRange(state, IndexOrder.LSPO, probes);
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
