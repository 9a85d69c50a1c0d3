package io.quadrille.sparql.internal.remote;

import io.quadrille.QueryException;

/** Another server could not be reached, or its answer is of no use. It is all that SILENT hides. */
final class RemoteFailure extends Exception {
  private static final long serialVersionUID = 1;

  RemoteFailure(String problem) {
    super(problem);
  }

  RemoteFailure(String problem, Throwable cause) {
    super(problem, cause);
  }

  /** The failure of a clause, such as {@code LOAD}, with an address. */
  QueryException of(String clause, String address) {
    return new QueryException(
        clause + " " + Addresses.shown(address) + " failed: " + getMessage(), this);
  }
}
