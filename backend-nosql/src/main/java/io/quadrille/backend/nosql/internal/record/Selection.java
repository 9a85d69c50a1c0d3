package io.quadrille.backend.nosql.internal.record;

import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import java.util.List;
import java.util.Set;

/**
 * A batch of patterns that bind the same positions.
 *
 * @param probes at least one, each with {@link Hash#NO_LABEL} at the open positions
 */
public record Selection(Set<Position> bound, Set<QuadKey> probes) {
  /** Every quad. */
  public static final Selection ALL =
      new Selection(Set.of(), Set.of(QuadKey.of(position -> Hash.NO_LABEL)));

  /** The one probe that a quad could fit. */
  public QuadKey probeFor(QuadKey quad) {
    return QuadKey.of(position -> bound.contains(position) ? quad.at(position) : Hash.NO_LABEL);
  }

  public boolean takes(QuadKey quad) {
    return probes.contains(probeFor(quad));
  }

  /** Whether each probe names one quad. */
  public boolean isExact() {
    return bound.size() == Position.ALL.size();
  }

  /** What the probes ask for at a bound position, each hash once. */
  public List<Hash> hashesAt(Position position) {
    return probes.stream().map(probe -> probe.at(position)).distinct().toList();
  }
}
