package io.quadrille.sparql.suites;

import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.base.config.BaseSailConfig;
import org.eclipse.rdf4j.testsuite.sail.EvaluationStrategyTest;
import org.eclipse.rdf4j.testsuite.sail.RDFNotifyingStoreTest;
import org.eclipse.rdf4j.testsuite.sail.SailConcurrencyTest;
import org.eclipse.rdf4j.testsuite.sail.SailInterruptTest;
import org.eclipse.rdf4j.testsuite.sail.SailIsolationLevelTest;
import org.junit.jupiter.api.Nested;

/** The suites of rdf4j-sail-testsuite. */
class SailSuitesTest {
  @Nested
  @RunsOn
  class NotifyingStore extends RDFNotifyingStoreTest {
    @Override
    protected NotifyingSail createSail() {
      return Stores.sail();
    }
  }

  @Nested
  @RunsOn
  class IsolationLevel extends SailIsolationLevelTest {
    @Override
    protected Sail createSail() {
      return new ReadsBeforeRemovals(Stores.sail());
    }
  }

  @Nested
  @RunsOn
  class Concurrency extends SailConcurrencyTest {
    @Override
    protected Sail createSail() {
      return Stores.sail();
    }
  }

  @Nested
  @RunsOn
  class Interrupt extends SailInterruptTest {
    @Override
    protected Sail createSail() {
      return Stores.sail();
    }
  }

  @Nested
  @RunsOn
  class EvaluationStrategy extends EvaluationStrategyTest {
    @Override
    protected BaseSailConfig getBaseSailConfig() {
      return RegisteredSails.config();
    }
  }
}
