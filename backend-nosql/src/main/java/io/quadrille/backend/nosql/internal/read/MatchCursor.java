package io.quadrille.backend.nosql.internal.read;

import static java.util.Objects.requireNonNull;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.spi.Budget;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.AbstractCursor;
import io.quadrille.spi.support.Hash;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The simple level, in constant memory: a batch of keys, and its short terms. */
final class MatchCursor extends AbstractCursor<Quad> {
  private final NoSqlSnapshot snapshot;
  private final Map<Hash, Term> given = new HashMap<>();
  private final Items<QuadKey> keys;

  /** The quads of the current batch that {@link #terms} has yet to decode. */
  private int prepared;

  private Function<Hash, Term> terms = node -> requireNonNull(given.get(node));

  MatchCursor(NoSqlSnapshot snapshot, QuadPattern pattern) {
    this.snapshot = snapshot;
    Set<Position> bound = EnumSet.noneOf(Position.class);
    List<Hash> probe = new ArrayList<>();
    for (Position position : Position.ALL) {
      Slot slot = pattern.slots().get(position.index());
      if (slot != Wildcard.ANY) {
        bound.add(position);
      }
      Hash hash = Hash.NO_LABEL;
      if (slot instanceof Term term) {
        hash = Hash.of(term);
        given.put(hash, term);
      }
      probe.add(hash);
    }
    Selection selection = new Selection(bound, Set.of(QuadKey.of(probe)));
    this.keys = new Items<>(snapshot, Budget.unlimited(), state -> state.quads(selection));
  }

  @Override
  protected @Nullable Quad fetch() {
    Deque<QuadKey> batch = keys.batch();
    if (batch.isEmpty()) {
      return null;
    }
    if (prepared == 0) {
      Set<Hash> nodes = new HashSet<>();
      batch.forEach(key -> nodes.addAll(key.nodes()));
      nodes.removeAll(given.keySet());
      terms = snapshot.terms().lookUp(snapshot, nodes);
      prepared = batch.size();
    }
    prepared--;
    QuadKey key = batch.remove();
    return new Quad(
        term(key.subject()),
        term(key.predicate()),
        term(key.object()),
        key.label().isTerm() ? term(key.label()) : null);
  }

  @Override
  protected void release() {
    keys.close();
  }

  private Term term(Hash node) {
    Term term = given.get(node);
    return term != null ? term : terms.apply(node);
  }
}
