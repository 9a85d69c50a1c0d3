package io.quadrille.query.internal.tree;

import io.quadrille.Cursor;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.query.internal.tree.Allowance.Charge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matching neighbours of many parents at once.
 *
 * <p>The edges of a batch of parents stream by, their ends are tested a batch at a time, and each
 * parent keeps only the least that its cut can use. A hub, which has more than a batch of edges,
 * gets a search of its own if that can stop early or start from something narrower.
 */
final class Neighbours {
  static final String PARENT = "parent";

  /** A parent's set, and its entries in the maps that lead there. */
  private static final int PARENT_BYTES = 160;

  /** Ends a batch of long literals before it is full. */
  private static final long UNTESTED_BYTES = 1 << 19;

  private final Reader reader;
  private final Allowance allowance;
  private final Search search;

  Neighbours(Reader reader, Search search) {
    this.reader = reader;
    this.allowance = reader.allowance();
    this.search = search;
  }

  /** The neighbours within the cut, in its order, for each of a batch of parents that has any. */
  Map<Term, List<Term>> of(
      List<Term> parents, Edge edge, List<Condition> conditions, Cut cut, Charge held) {
    Gathering gathering = new Gathering(edge, conditions, cut, held);
    if (cut.count() > 0) {
      gathering.gather(parents);
    }
    return gathering.found;
  }

  private final class Gathering {
    private final Map<Term, List<Term>> found = new HashMap<>();
    private final Edge edge;
    private final List<Condition> conditions;
    private final Cut cut;
    private final Charge held;
    private final Comparator<Term> order;
    private final boolean searchesHubs;

    Gathering(Edge edge, List<Condition> conditions, Cut cut, Charge held) {
      this.edge = edge;
      this.conditions = conditions;
      this.cut = cut;
      this.held = held;
      this.order = cut.direct(allowance.termOrder());
      this.searchesHubs = !cut.isAll() || conditions.stream().anyMatch(Condition::namesTerms);
    }

    void gather(List<Term> parents) {
      Term hub = parents.isEmpty() ? null : readUnlessHub(parents);
      if (hub != null) {
        searchFrom(hub);
        // In halves, so that further hubs do not have all other parents read again and again.
        List<Term> others = new ArrayList<>(parents);
        others.remove(hub);
        gather(others.subList(0, others.size() / 2));
        gather(others.subList(others.size() / 2, others.size()));
      }
    }

    /** Settles all the parents, or else none and returns the first hub among them. */
    private @Nullable Term readUnlessHub(List<Term> parents) {
      Map<Term, NavigableSet<Term>> kept = new HashMap<>();
      Map<Term, Integer> degrees = new HashMap<>();
      try (Charge keeping = allowance.charge();
          Charge waiting = allowance.charge();
          Cursor<Row> rows = reader.rows(edge.cross(reader.graph().v(parents).tag(PARENT)))) {
        List<Row> untested = new ArrayList<>();
        while (rows.hasNext()) {
          Row row = rows.next();
          if (searchesHubs && degrees.merge(row.get(PARENT), 1, Integer::sum) > Reader.BATCH) {
            return row.get(PARENT);
          }
          waiting.add(row.get(Row.NODE));
          untested.add(row);
          if (untested.size() == Reader.BATCH
              || waiting.held() > UNTESTED_BYTES
              || !rows.hasNext()) {
            keepMatches(untested, kept, keeping);
            untested.clear();
            waiting.clear();
          }
        }
      }
      kept.forEach((parent, least) -> settle(parent, least.stream().skip(cut.skip()).toList()));
      return null;
    }

    private void keepMatches(List<Row> rows, Map<Term, NavigableSet<Term>> kept, Charge keeping) {
      List<Term> ends = rows.stream().map(row -> row.get(Row.NODE)).distinct().toList();
      Set<Term> matches = new HashSet<>(search.retain(ends, conditions));
      for (Row row : rows) {
        Term neighbour = row.get(Row.NODE);
        if (!matches.contains(neighbour)) {
          continue;
        }
        NavigableSet<Term> least =
            kept.computeIfAbsent(
                row.get(PARENT),
                parent -> {
                  keeping.add(PARENT_BYTES);
                  return new TreeSet<>(order);
                });
        if (least.add(neighbour)) {
          keeping.add(neighbour);
        }
        if (least.size() > cut.end()) {
          keeping.remove(least.last());
          least.pollLast();
        }
      }
    }

    private void searchFrom(Term hub) {
      List<Condition> all = new ArrayList<>(conditions);
      all.add(0, new Condition.Has(edge.reversed(), List.of(hub)));
      List<Term> matches = new ArrayList<>();
      try (Charge keeping = allowance.charge()) {
        search.find(
            all,
            cut,
            batch -> {
              batch.forEach(keeping::add);
              matches.addAll(batch);
            });
      }
      matches.sort(order);
      settle(hub, matches);
    }

    private void settle(Term parent, List<Term> neighbours) {
      if (!neighbours.isEmpty()) {
        held.add(PARENT_BYTES);
        neighbours.forEach(held::add);
        found.put(parent, neighbours);
      }
    }
  }
}
