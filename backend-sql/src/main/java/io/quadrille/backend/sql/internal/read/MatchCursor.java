package io.quadrille.backend.sql.internal.read;

import static java.util.Objects.requireNonNull;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.AbstractCursor;
import io.quadrille.spi.support.Hash;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The simple level, in constant memory: a page of hashes, and the short terms of that page. */
final class MatchCursor extends AbstractCursor<Quad> {
  private final Lookups lookups;
  private final Terms terms;
  private final List<Slot> slots;
  private final Access access;
  private final Pages pages;
  private Iterator<Hash[]> page = Collections.emptyIterator();
  private Map<Hash, Term> shortTerms = Map.of();

  MatchCursor(Lookups lookups, Terms terms, QuadPattern pattern) {
    this.lookups = lookups;
    this.terms = terms;
    this.slots = pattern.slots();
    long[] ids = slots.stream().mapToLong(MatchCursor::standIn).toArray();
    this.access = Access.of(Probes.of(ids[0], ids[1], ids[2], ids[3]));
    this.pages = Pages.ofQuads(lookups, access, access.fixed().stream().map(this::hashAt).toList());
  }

  @Override
  protected @Nullable Quad fetch() {
    lookups.caller().check();
    if (!page.hasNext() && !turnPage()) {
      return null;
    }
    @Nullable Term[] quad = new Term[slots.size()];
    for (Position position : access.fixed()) {
      quad[position.index()] = slots.get(position.index()) instanceof Term term ? term : null;
    }
    Hash[] row = page.next();
    for (int column = 0; column < row.length; column++) {
      quad[access.read().get(column).index()] = row[column].isTerm() ? term(row[column]) : null;
    }
    return new Quad(
        requireNonNull(quad[0]), requireNonNull(quad[1]), requireNonNull(quad[2]), quad[3]);
  }

  @Override
  protected void release() {}

  private boolean turnPage() {
    List<Hash[]> rows = pages.next();
    Set<Hash> used = new HashSet<>();
    rows.forEach(row -> Collections.addAll(used, row));
    used.remove(Hash.NO_LABEL);
    shortTerms = terms.findShort(lookups, used);
    page = rows.iterator();
    return page.hasNext();
  }

  private Term term(Hash hash) {
    Term term = shortTerms.get(hash);
    return term != null ? term : requireNonNull(terms.findWhole(lookups, List.of(hash)).get(hash));
  }

  private Hash hashAt(Position position) {
    return slots.get(position.index()) instanceof Term term ? Hash.of(term) : Hash.NO_LABEL;
  }

  /** An id of the slot's sort, which is all that the choice of an index depends on. */
  private static long standIn(Slot slot) {
    if (slot instanceof Term) {
      return 1;
    }
    return slot == Wildcard.NO_LABEL ? IdReader.NONE : IdReader.ANY;
  }
}
