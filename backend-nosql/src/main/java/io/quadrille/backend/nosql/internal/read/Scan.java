package io.quadrille.backend.nosql.internal.read;

import static java.util.Objects.requireNonNull;

import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.HashNumbering;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a batch of probes as one selection, and deals each quad to the probes that it fits. */
final class Scan implements IdCursor {
  private final HashNumbering numbering;
  private final Map<QuadKey, List<Integer>> askers = new HashMap<>();
  private final Selection selection;
  private final Items<QuadKey> quads;

  /** How many of its probes the first quad of the batch has been dealt to. */
  private int dealt;

  Scan(NoSqlSnapshot snapshot, Budget budget, HashNumbering numbering, Probes probes) {
    this.numbering = numbering;
    for (int i = 0; i < probes.size(); i++) {
      askers.computeIfAbsent(key(probes, i), key -> new ArrayList<>(1)).add(i);
    }
    Set<Position> bound = Position.ALL.stream().filter(probes::isBound).collect(Collectors.toSet());
    Selection asked = new Selection(bound, askers.keySet());
    this.selection = asked;
    this.quads = new Items<>(snapshot, budget, state -> state.quads(asked));
  }

  @Override
  public boolean next(IdRows rows) {
    rows.clear();
    Deque<QuadKey> batch = quads.batch();
    while (!batch.isEmpty() && !rows.isFull()) {
      QuadKey quad = batch.element();
      List<Integer> probes = requireNonNull(askers.get(selection.probeFor(quad)));
      rows.add(
          probes.get(dealt++),
          numbering.id(quad.subject()),
          numbering.id(quad.predicate()),
          numbering.id(quad.object()),
          numbering.id(quad.label()));
      if (dealt == probes.size()) {
        batch.remove();
        dealt = 0;
      }
    }
    return rows.size() > 0;
  }

  @Override
  public void close() {
    quads.close();
  }

  private QuadKey key(Probes probes, int probe) {
    return QuadKey.of(
        position ->
            probes.isBound(position) ? numbering.hash(probes.id(position, probe)) : Hash.NO_LABEL);
  }
}
