package io.quadrille.conformance;

import org.opentest4j.TestAbortedException;

/** The store's capabilities rule a test out. Any other abort leaves its clause untested. */
final class NotClaimedException extends TestAbortedException {
  private static final long serialVersionUID = 1;

  NotClaimedException(String reason) {
    super(reason);
  }
}
