package io.quadrille.conformance.internal.stores;

import org.opentest4j.TestAbortedException;

/** A test cannot get the store that it needs, so it neither passes nor fails. */
public final class NoStoreException extends TestAbortedException {
  private static final long serialVersionUID = 1;

  NoStoreException(String reason) {
    super(reason);
  }
}
