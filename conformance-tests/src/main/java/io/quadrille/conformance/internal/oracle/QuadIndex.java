package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;

import io.quadrille.Direction;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The quads that a query can see, grouped by term so that the model is fast enough. */
public final class QuadIndex {
  private final List<Quad> quads;
  private final Map<Term, List<Quad>> byTerm = new LinkedHashMap<>();

  public QuadIndex(Collection<Quad> stored) {
    quads = stored.stream().filter(quad -> !SYSTEM_LABEL.equals(quad.label())).toList();
    for (Quad quad : quads) {
      quad.terms().stream()
          .distinct()
          .forEach(term -> byTerm.computeIfAbsent(term, unused -> new ArrayList<>()).add(quad));
    }
  }

  List<Quad> quads() {
    return quads;
  }

  Set<Term> nodes() {
    return byTerm.keySet();
  }

  List<Quad> matching(QuadPattern pattern) {
    List<Quad> candidates =
        pattern.slots().stream()
            .map(slot -> slot instanceof Term term ? byTerm.getOrDefault(term, List.of()) : quads)
            .min(Comparator.comparingInt(List::size))
            .orElseThrow();
    return Graphs.matching(candidates, pattern);
  }

  /** The ways to leave a node. A self-loop is two ways for {@code BOTH}. */
  List<Edge> edges(Term node, Direction direction) {
    List<Edge> edges = new ArrayList<>();
    for (Quad quad : byTerm.getOrDefault(node, List.of())) {
      if (direction != Direction.IN && quad.subject().equals(node)) {
        edges.add(new Edge(quad, quad.object()));
      }
      if (direction != Direction.OUT && quad.object().equals(node)) {
        edges.add(new Edge(quad, quad.subject()));
      }
    }
    return edges;
  }

  record Edge(Quad quad, Term end) {}
}
