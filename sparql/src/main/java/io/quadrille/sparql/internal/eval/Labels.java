package io.quadrille.sparql.internal.eval;

import io.quadrille.Slot;
import io.quadrille.Wildcard;
import io.quadrille.sparql.RdfTerms;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.SESAME;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.jspecify.annotations.Nullable;

/** The labels that a statement pattern reads, given its query's dataset. */
final class Labels {
  /** {@link Wildcard#NO_LABEL} among them is the graph that RDF4J calls nil. Null for all. */
  private final @Nullable List<Slot> allowed;

  private Labels(@Nullable List<Slot> allowed) {
    this.allowed = allowed;
  }

  static Labels of(StatementPattern pattern, @Nullable Dataset dataset) {
    if (dataset == null || isWhole(dataset)) {
      return new Labels(null);
    }
    Set<IRI> graphs = isNamed(pattern) ? dataset.getNamedGraphs() : dataset.getDefaultGraphs();
    return new Labels(graphs.stream().flatMap(graph -> slot(graph).stream()).distinct().toList());
  }

  /** Whether a dataset names no graphs to read, as one that only says where to insert. */
  static boolean isWhole(Dataset dataset) {
    return dataset.getDefaultGraphs().isEmpty() && dataset.getNamedGraphs().isEmpty();
  }

  /** Whether the pattern is inside a GRAPH clause. */
  static boolean isNamed(StatementPattern pattern) {
    return pattern.getScope() == StatementPattern.Scope.NAMED_CONTEXTS;
  }

  /** What to look up, if the pattern's graph is this one, or is left open. */
  List<Slot> slots(@Nullable Value graph) {
    if (graph == null) {
      return allowed == null ? List.of(Wildcard.ANY) : allowed;
    }
    return slot(graph).filter(slot -> allowed == null || allowed.contains(slot)).stream().toList();
  }

  @SuppressWarnings("deprecation") // RDF4J's stores still honour the old name.
  private static Optional<Slot> slot(@Nullable Value graph) {
    return graph == null || RDF4J.NIL.equals(graph) || SESAME.NIL.equals(graph)
        ? Optional.of(Wildcard.NO_LABEL)
        : RdfTerms.toTerm(graph).map(term -> term);
  }
}
