package io.quadrille.sparql.suites;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.sparql.QuadrilleSail;
import java.io.File;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.inferencer.InferencerConnection;
import org.eclipse.rdf4j.sail.inferencer.fc.SchemaCachingRDFSInferencer;
import org.eclipse.rdf4j.testsuite.repository.RDFSchemaRepositoryConnectionTest;
import org.eclipse.rdf4j.testsuite.sail.InferencingTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** The suites that stack an inferencer on a store. Only the baseline can run them. */
class InferenceSuitesTest {
  /** Once this fails, the suites below should name our stores. */
  @Test
  void theSailCannotHoldInferredStatements() {
    try (Graph graph = Graph.open("memory:");
        SailConnection connection = new QuadrilleSail(graph).getConnection()) {
      assertThat(connection).isNotInstanceOf(InferencerConnection.class);
    }
  }

  @Nested
  @RunsOn({})
  class Inferencing extends InferencingTest {
    @Override
    protected Sail createSail() {
      return new SchemaCachingRDFSInferencer(Stores.sail());
    }
  }

  @Nested
  @RunsOn({})
  class SchemaConnection extends RDFSchemaRepositoryConnectionTest {
    @Override
    protected Repository createRepository(File unused) {
      return new SailRepository(new SchemaCachingRDFSInferencer(Stores.sail()));
    }
  }
}
