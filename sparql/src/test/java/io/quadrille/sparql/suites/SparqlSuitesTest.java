package io.quadrille.sparql.suites;

import static io.quadrille.sparql.suites.Store.LMDB;
import static io.quadrille.sparql.suites.Store.MEMORY;
import static io.quadrille.sparql.suites.Store.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collection;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.SPARQLUpdateTest;
import org.eclipse.rdf4j.testsuite.sparql.RepositorySPARQLComplianceTestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestFactory;

/** The suites of rdf4j-sparql-testsuite. A manifest that yields too few cases is a failure. */
class SparqlSuitesTest {
  @Nested
  @RunsOn({MEMORY, LMDB, SQLITE})
  class Queries extends RepositorySPARQLComplianceTestSuite {
    Queries() {
      super(Stores.FACTORY);
    }
  }

  @Nested
  @RunsOn
  class Updates extends SPARQLUpdateTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn({MEMORY, LMDB, SQLITE})
  class W3cQuery10 {
    @TestFactory
    Collection<DynamicTest> cases() {
      return counted(249, QueryManifest.SPARQL_10.tests());
    }

    @TestFactory
    Collection<DynamicTest> extended() {
      return counted(1, QueryManifest.SPARQL_10_EXTENDED.tests());
    }
  }

  @Nested
  @RunsOn({MEMORY, LMDB, SQLITE})
  class W3cQuery11 {
    @TestFactory
    Collection<DynamicTest> cases() {
      return counted(179, QueryManifest.SPARQL_11.tests());
    }
  }

  @Nested
  @RunsOn({MEMORY, LMDB, SQLITE})
  class W3cQuery12 {
    @TestFactory
    Collection<DynamicTest> cases() {
      return counted(4, QueryManifest.SPARQL_12.tests());
    }
  }

  @Nested
  @RunsOn({MEMORY, LMDB, SQLITE})
  class Rdf4jQuery11 {
    @TestFactory
    Collection<DynamicTest> cases() {
      return counted(117, QueryManifest.RDF4J.tests());
    }
  }

  @Nested
  @RunsOn
  class W3cUpdate11 {
    @TestFactory
    Collection<DynamicTest> cases() throws IOException {
      return counted(93, new UpdateManifest().cases());
    }
  }

  private static Collection<DynamicTest> counted(int expected, Collection<DynamicTest> cases) {
    assertThat(cases).hasSize(expected);
    return cases;
  }
}
