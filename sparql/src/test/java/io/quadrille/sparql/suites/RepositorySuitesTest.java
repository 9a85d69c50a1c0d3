package io.quadrille.sparql.suites;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.File;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.testsuite.repository.CascadeValueExceptionTest;
import org.eclipse.rdf4j.testsuite.repository.GraphQueryResultTest;
import org.eclipse.rdf4j.testsuite.repository.RDFStarSupportTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryConnectionTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlAggregatesTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlDatasetTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlOrderByTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlRegexTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlSetBindingTest;
import org.eclipse.rdf4j.testsuite.repository.TupleQueryResultTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The suites of rdf4j-repository-testsuite that are written for JUnit 5. */
class RepositorySuitesTest {
  @Nested
  @RunsOn
  class Repositories extends RepositoryTest {
    @Override
    protected Repository createRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class Connection extends RepositoryConnectionTest {
    @Override
    protected Repository createRepository(File unused) {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class TupleResults extends TupleQueryResultTest {
    private boolean awaitsCleaner;

    @Override
    protected Repository newRepository() {
      return new SailRepository(new AwaitsCleaner(Stores.sail(), () -> awaitsCleaner));
    }

    @Test
    @Timeout(value = 10, unit = MINUTES)
    @Override
    public void testNotClosingResultWithoutDebug() throws InterruptedException {
      awaitsCleaner = true;
      super.testNotClosingResultWithoutDebug();
    }
  }

  @Nested
  @RunsOn
  class GraphResults extends GraphQueryResultTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class RdfStar extends RDFStarSupportTest {
    @Override
    protected Repository createRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class CascadeValueException extends CascadeValueExceptionTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class Aggregates extends SparqlAggregatesTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class Dataset extends SparqlDatasetTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class OrderBy extends SparqlOrderByTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class Regex extends SparqlRegexTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }

  @Nested
  @RunsOn
  class SetBinding extends SparqlSetBindingTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository();
    }
  }
}
