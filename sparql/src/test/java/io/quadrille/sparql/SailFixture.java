package io.quadrille.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.junit.jupiter.api.AfterEach;

/** A connection to an empty graph. No test may leave a snapshot open. */
abstract class SailFixture {
  static final String PREFIX = "PREFIX : <urn:test:> ";

  final WatchedStore store = new WatchedStore();
  final Graph graph = Graph.of(store);
  final QuadrilleSail sail = new QuadrilleSail(graph);
  final SailRepository repository = new SailRepository(sail);
  final SailRepositoryConnection connection = repository.getConnection();

  @AfterEach
  final void noSnapshotIsLeftOpen() {
    try (graph;
        connection) {
      assertThat(store.openSnapshots()).as("open snapshots").isZero();
    }
  }

  static Iri term(String name) {
    return Term.iri("urn:test:" + name);
  }

  static IRI value(String name) {
    return Values.iri("urn:test:" + name);
  }

  static Quad quad(String subject, String predicate, String object) {
    return Quad.of(term(subject), term(predicate), term(object));
  }

  final List<Quad> stored() {
    return graph.quads(QuadPattern.ALL).toList();
  }

  final void update(String text) {
    connection.prepareUpdate(PREFIX + text).execute();
  }

  final TupleQuery query(String text) {
    return connection.prepareTupleQuery(PREFIX + text);
  }

  final List<BindingSet> select(String text) {
    return QueryResults.asList(query(text).evaluate());
  }
}
