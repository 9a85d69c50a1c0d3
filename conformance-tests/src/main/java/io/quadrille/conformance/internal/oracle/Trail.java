package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Term.iri;

import io.quadrille.Quad;
import io.quadrille.Row;
import io.quadrille.Term;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One row of the model.
 *
 * @param marks the nodes that {@code back} can return to. A later save may overwrite a tag, but not
 *     its mark
 * @param crossed the quad of the latest hop
 */
record Trail(Term node, Map<String, Term> tags, Map<String, Term> marks, Quad crossed) {
  /** Stands for a tag or mark that depends on which of several rows the engine kept. */
  static final Term UNSURE = iri("urn:quadrille:conformance:unsure");

  static final Quad UNSURE_QUAD = Quad.of(UNSURE, UNSURE, UNSURE);

  /** By node, then by the tags in the order of their names, with an absent one first. */
  static final Comparator<Trail> ORDER =
      Comparator.comparing(Trail::node).thenComparing(Trail::tags, Trail::compareTags);

  static Trail at(Term node) {
    return new Trail(node, Map.of(), Map.of(), UNSURE_QUAD);
  }

  /** What is certain of whichever is kept of these rows, which are on one node. */
  static Trail anyOf(List<Trail> rows) {
    Trail first = rows.get(0);
    boolean oneQuad = rows.stream().allMatch(row -> row.crossed.equals(first.crossed));
    return new Trail(
        first.node,
        common(rows, Trail::tags),
        common(rows, Trail::marks),
        oneQuad ? first.crossed : UNSURE_QUAD);
  }

  Trail movedTo(Term other) {
    return new Trail(other, tags, marks, crossed);
  }

  Trail across(QuadIndex.Edge edge) {
    return new Trail(edge.end(), tags, marks, edge.quad());
  }

  Trail tagged(List<String> names, @Nullable Term term) {
    Trail row = this;
    for (String name : names) {
      row = term == null ? row : row.tagged(Map.of(name, term));
    }
    return row;
  }

  Trail tagged(Map<String, Term> later) {
    return new Trail(node, merged(tags, later), marks, crossed);
  }

  Trail marked(String name, Term term) {
    return new Trail(node, tags, merged(marks, Map.of(name, term)), crossed);
  }

  boolean hasUnsureTags() {
    return tags.containsValue(UNSURE);
  }

  boolean tiesWith(Trail other) {
    return node.equals(other.node) && tags.equals(other.tags);
  }

  Map<String, Term> asRow() {
    return merged(tags, Map.of(Row.NODE, node));
  }

  static Term sure(Term term) {
    if (term.equals(UNSURE)) {
      throw new NoAnswer("it depends on which row was kept");
    }
    return term;
  }

  private static Map<String, Term> merged(Map<String, Term> earlier, Map<String, Term> later) {
    Map<String, Term> merged = new TreeMap<>(earlier);
    merged.putAll(later);
    return merged;
  }

  private static Map<String, Term> common(
      List<Trail> rows, Function<Trail, Map<String, Term>> part) {
    Map<String, Term> common = new TreeMap<>();
    rows.forEach(row -> common.putAll(part.apply(row)));
    common.replaceAll(
        (name, term) ->
            rows.stream().allMatch(row -> term.equals(part.apply(row).get(name))) ? term : UNSURE);
    return common;
  }

  private static int compareTags(Map<String, Term> left, Map<String, Term> right) {
    for (String name : merged(left, right).keySet()) {
      Term first = left.get(name);
      Term second = right.get(name);
      if (first == null || second == null) {
        return first == null ? -1 : 1;
      }
      int order = sure(first).compareTo(sure(second));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
