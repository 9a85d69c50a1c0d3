package io.quadrille.examples;

import static io.quadrille.Term.iri;

import io.quadrille.Graph;
import io.quadrille.sparql.QuadrilleSail;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;

/** Uses a graph as an RDF4J repository. Needs {@code quadrille-sparql} and a backend. */
public final class Rdf4jRepository {
  private static final String PREFIX = "PREFIX : <http://example.org/> ";

  private Rdf4jRepository() {}

  public static void main(String[] args) {
    try (Graph graph = Graph.open("memory:")) {
      Repository repository = new SailRepository(new QuadrilleSail(graph));
      try (RepositoryConnection connection = repository.getConnection()) {
        connection
            .prepareUpdate(PREFIX + "INSERT DATA { :ann :follows :bo . :bo :name 'Bo' }")
            .execute();

        String query = PREFIX + "SELECT ?name { :ann :follows/:name ?name }";
        try (TupleQueryResult rows = connection.prepareTupleQuery(query).evaluate()) {
          for (BindingSet row : rows) {
            System.out.println("Ann follows " + row.getValue("name").stringValue());
          }
        }
      } finally {
        repository.shutDown();
      }

      System.out.println(
          "A traversal finds " + graph.v(iri("http://example.org/ann")).out().toList());
    }
  }
}
