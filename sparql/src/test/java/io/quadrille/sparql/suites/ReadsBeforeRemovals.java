package io.quadrille.sparql.suites;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.concurrent.CountDownLatch;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.helpers.SailConnectionWrapper;
import org.eclipse.rdf4j.sail.helpers.SailWrapper;

/**
 * Holds a removal back until something has been read since the last clear. In the check of
 * repeatable reads in SailIsolationLevelTest, the writer gives the reader one second to see a
 * statement and then removes it, which a busy machine would turn into a failure.
 */
final class ReadsBeforeRemovals extends SailWrapper {
  private volatile CountDownLatch firstRead = new CountDownLatch(1);

  ReadsBeforeRemovals(Sail sail) {
    super(sail);
  }

  @Override
  public SailConnection getConnection() {
    return new SailConnectionWrapper(super.getConnection()) {
      @Override
      public void clear(Resource... contexts) {
        firstRead = new CountDownLatch(1);
        super.clear(contexts);
      }

      @Override
      public CloseableIteration<? extends Statement> getStatements(
          Resource subject, IRI predicate, Value object, boolean inferred, Resource... contexts) {
        try {
          return super.getStatements(subject, predicate, object, inferred, contexts);
        } finally {
          firstRead.countDown();
        }
      }

      @Override
      public void removeStatements(
          Resource subject, IRI predicate, Value object, Resource... contexts) {
        assertDoesNotThrow(() -> firstRead.await());
        super.removeStatements(subject, predicate, object, contexts);
      }
    };
  }
}
