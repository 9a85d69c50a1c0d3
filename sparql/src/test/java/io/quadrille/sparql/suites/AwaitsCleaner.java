package io.quadrille.sparql.suites;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.helpers.AbstractSailConnection;
import org.eclipse.rdf4j.sail.helpers.SailConnectionWrapper;
import org.eclipse.rdf4j.sail.helpers.SailWrapper;

/**
 * Closes a connection only once its results are closed. One case leaves that to the thread that
 * cleans up after the garbage collector, and RDF4J waits for that thread just ten milliseconds.
 */
final class AwaitsCleaner extends SailWrapper {
  private final BooleanSupplier wanted;

  AwaitsCleaner(Sail sail, BooleanSupplier wanted) {
    super(sail);
    this.wanted = wanted;
  }

  @Override
  public SailConnection getConnection() {
    AbstractSailConnection connection = (AbstractSailConnection) super.getConnection();
    return new SailConnectionWrapper(connection) {
      @Override
      public void close() {
        while (wanted.getAsBoolean()
            && connection.hasActiveIterations()
            && !Thread.currentThread().isInterrupted()) {
          LockSupport.parkNanos(1_000_000);
        }
        super.close();
      }
    };
  }
}
