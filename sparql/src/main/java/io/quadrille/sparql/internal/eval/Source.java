package io.quadrille.sparql.internal.eval;

import io.quadrille.Filter;
import io.quadrille.GraphView;
import io.quadrille.sparql.RdfTerms;
import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.RDFStarTripleSource;
import org.jspecify.annotations.Nullable;

/** What RDF4J's functions and its steps for RDF-star read. */
final class Source implements RDFStarTripleSource {
  private static final Filter TRIPLES =
      Filter.custom("quoted triple", term -> RdfTerms.toValue(term) instanceof Triple);

  private final GraphView graph;

  Source(GraphView graph) {
    this.graph = graph;
  }

  @Override
  public CloseableIteration<Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    return Reading.statements(
        graph, Reading.patterns(subject, predicate, object, Reading.labels(contexts)));
  }

  /** No index has the parts of a triple, so this reads every node. RDF4J picks those that fit. */
  @Override
  public CloseableIteration<Triple> getRdfStarTriples(
      @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
    Set<Triple> triples = new LinkedHashSet<>();
    graph.v().filter(TRIPLES).forEach(node -> addWithParts(RdfTerms.toValue(node), triples));
    return new CloseableIteratorIteration<>(triples.iterator());
  }

  @Override
  public ValueFactory getValueFactory() {
    return SimpleValueFactory.getInstance();
  }

  private static void addWithParts(Value value, Set<Triple> triples) {
    if (value instanceof Triple triple && triples.add(triple)) {
      addWithParts(triple.getSubject(), triples);
      addWithParts(triple.getObject(), triples);
    }
  }
}
