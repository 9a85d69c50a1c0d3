package io.quadrille.sparql.internal.sail;

import io.quadrille.AbortedException;
import io.quadrille.ConflictException;
import io.quadrille.QuadrilleException;
import io.quadrille.UnknownOutcomeException;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.UnknownSailTransactionStateException;

/** Our failures as those that RDF4J's users catch. Each keeps the original as its cause. */
final class Failures {
  private Failures() {}

  static <T> T call(Supplier<T> action) {
    try {
      return action.get();
    } catch (QuadrilleException failure) {
      throw ofSail(failure);
    }
  }

  static void run(Runnable action) {
    try {
      action.run();
    } catch (QuadrilleException failure) {
      throw ofSail(failure);
    }
  }

  static SailException ofSail(QuadrilleException failure) {
    if (failure instanceof ConflictException) {
      return new SailConflictException(failure.getMessage(), failure);
    }
    if (failure instanceof UnknownOutcomeException) {
      SailException unknown = new UnknownSailTransactionStateException(failure.getMessage());
      unknown.initCause(failure);
      return unknown;
    }
    return new SailException(failure.getMessage(), failure);
  }

  static QueryEvaluationException ofQuery(QuadrilleException failure) {
    return failure instanceof AbortedException aborted
            && aborted.reason() != AbortedException.Reason.MEMORY
        ? new QueryInterruptedException(failure.getMessage(), failure)
        : new QueryEvaluationException(failure.getMessage(), failure);
  }
}
