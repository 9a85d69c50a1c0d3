package io.quadrille.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.rdf4j.model.util.Values.iri;
import static org.eclipse.rdf4j.model.util.Values.literal;

import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.junit.jupiter.api.Test;

/** RDF4J's {@code SPARQLRepository} as the server's client. */
class Rdf4jClientTest extends ServerFixture {
  private static final IRI S = iri("http://e/s");
  private static final IRI P = iri("http://e/p");
  private static final IRI G = iri("http://e/g");

  @Test
  void statementsAreAddedFoundAndClearedByContext() {
    Value awkward = literal(" =\"é\"\r\n\\ ");
    SPARQLRepository repository = new SPARQLRepository(server().uri() + "sparql");
    repository.enableQuadMode(true);
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.begin();
      connection.add(S, P, awkward);
      connection.add(S, P, literal(1), G);
      connection.commit();

      assertThat(objects(connection)).containsExactlyInAnyOrder(awkward, literal(1));
      assertThat(objects(connection, G)).containsExactly(literal(1));
      assertThat(objects(connection, (Resource) null)).containsExactly(awkward);

      connection.clear(G);
      assertThat(objects(connection)).containsExactly(awkward);
    } finally {
      repository.shutDown();
    }
  }

  private static List<Value> objects(RepositoryConnection connection, Resource... contexts) {
    return QueryResults.asList(connection.getStatements(S, P, null, contexts)).stream()
        .map(Statement::getObject)
        .toList();
  }
}
