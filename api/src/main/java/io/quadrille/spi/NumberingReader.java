package io.quadrille.spi;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.internal.store.HeapSize;
import io.quadrille.internal.store.Patterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The fast level for a backend that has only the simple one: it numbers terms as it meets them. */
final class NumberingReader implements IdReader {
  /** A hash map's entry, a boxed id and a list's slot. */
  private static final int BYTES_PER_ENTRY = 72;

  private static final Term ANY_TERM = Term.iri("urn:quadrille:sample");

  private final Snapshot snapshot;
  private final Budget budget;
  private final Map<Term, Integer> ids = new HashMap<>();
  private final List<Term> terms = new ArrayList<>();

  NumberingReader(Snapshot snapshot, Budget budget) {
    this.snapshot = snapshot;
    this.budget = budget;
  }

  @Override
  public long[] encode(List<? extends Term> wanted) {
    return wanted.stream().mapToLong(this::number).toArray();
  }

  @Override
  public void retainNodes(long[] candidates, int count) {
    for (int i = 0; i < count; i++) {
      long id = candidates[i];
      if (id != NONE
          && Patterns.using(term(id)).stream()
              .noneMatch(pattern -> Patterns.exists(snapshot, pattern))) {
        candidates[i] = NONE;
      }
    }
  }

  @Override
  public Term[] decode(long[] wanted, int count) {
    return Arrays.stream(wanted, 0, count).mapToObj(this::term).toArray(Term[]::new);
  }

  @Override
  public IdCursor scan(Probes probes) {
    return new Scan(probes);
  }

  @Override
  public NodeCursor nodes() {
    return new Nodes();
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    return snapshot.estimate(
        QuadPattern.of(slot(subject), slot(predicate), slot(object), slot(label)));
  }

  // The simple level has no statistics, so this is what the default guesses imply.
  @Override
  public long estimateDistinct(long predicate, Position position) {
    Slot[] slots = {Wildcard.ANY, slot(predicate), Wildcard.ANY, Wildcard.ANY};
    long quads = estimate(ANY, predicate, ANY, ANY);
    slots[position.index()] = ANY_TERM;
    return Math.max(
        1, quads / Defaults.estimate(QuadPattern.of(slots[0], slots[1], slots[2], slots[3])));
  }

  @Override
  public void close() {}

  private int number(Term term) {
    Integer known = ids.get(term);
    if (known != null) {
      return known;
    }
    budget.reserve(BYTES_PER_ENTRY + HeapSize.of(term));
    terms.add(term);
    ids.put(term, terms.size());
    return terms.size();
  }

  private Term term(long id) {
    return terms.get((int) id - 1);
  }

  private Slot slot(long id) {
    if (id == ANY) {
      return Wildcard.ANY;
    }
    return id == NONE ? Wildcard.NO_LABEL : term(id);
  }

  private final class Scan implements IdCursor {
    private final Probes probes;
    private int probe = -1;
    private Cursor<Quad> quads = Cursor.of(Collections.emptyIterator());

    Scan(Probes probes) {
      this.probes = probes;
    }

    @Override
    public boolean next(IdRows rows) {
      rows.clear();
      while (!rows.isFull() && advance()) {
        Quad quad = quads.next();
        Term label = quad.label();
        rows.add(
            probe,
            number(quad.subject()),
            number(quad.predicate()),
            number(quad.object()),
            label == null ? NONE : number(label));
      }
      return rows.size() > 0;
    }

    private boolean advance() {
      while (!quads.hasNext()) {
        if (probe + 1 == probes.size()) {
          return false;
        }
        budget.checkpoint();
        quads.close();
        probe++;
        quads =
            snapshot.match(
                QuadPattern.of(
                    asked(Position.SUBJECT),
                    asked(Position.PREDICATE),
                    asked(Position.OBJECT),
                    asked(Position.LABEL)));
      }
      return true;
    }

    private Slot asked(Position position) {
      return slot(probes.id(position, probe));
    }

    @Override
    public void close() {
      quads.close();
    }
  }

  private final class Nodes implements NodeCursor {
    private final Cursor<Quad> quads = snapshot.match(QuadPattern.ALL);
    private final BitSet seen = new BitSet();
    private Iterator<Term> pending = Collections.emptyIterator();

    @Override
    public int next(long[] found) {
      int count = 0;
      while (count < found.length && (pending.hasNext() || quads.hasNext())) {
        if (!pending.hasNext()) {
          budget.checkpoint();
          pending = quads.next().terms().iterator();
        }
        int id = number(pending.next());
        if (!seen.get(id)) {
          seen.set(id);
          found[count++] = id;
        }
      }
      return count;
    }

    @Override
    public void close() {
      quads.close();
    }
  }
}
