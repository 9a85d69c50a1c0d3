package io.quadrille.app.internal.http;

import io.quadrille.AbortedException;
import io.quadrille.ConflictException;
import io.quadrille.InvalidDataException;
import io.quadrille.QuadrilleException;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.app.internal.console.Failures;
import io.quadrille.app.internal.sparql.UnfitAnswerException;
import java.util.concurrent.TimeoutException;

/** Ends a request with a status and a message for the client. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Refusal(int status, String message) {
    super(message, null, /* enableSuppression= */ true, /* writableStackTrace= */ false);
    this.status = status;
  }

  static Refusal badRequest(String message) {
    return new Refusal(400, message);
  }

  static Refusal notFound(Request request) {
    return new Refusal(404, "Nothing is served at " + request.path());
  }

  /** For a body that cannot be taken in or taken apart. */
  static Refusal unreadable(Exception failure, String what) {
    Throwable cause = Failures.causes(failure).reduce(failure, (outer, inner) -> inner);
    if (cause instanceof TimeoutException) {
      return new Refusal(408, "The body stopped arriving");
    }
    return badRequest(cause.getMessage() == null ? what : what + ": " + cause.getMessage());
  }

  static Refusal unavailable(String message) {
    return new Refusal(503, message);
  }

  static Refusal shuttingDown() {
    return unavailable("The server is shutting down");
  }

  /** The status and message for any failure: 4xx if the client is to blame. */
  static Refusal of(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    if (failure instanceof SyntaxException
        || failure instanceof AbortedException
        || failure instanceof QueryException
        || failure instanceof InvalidDataException) {
      return badRequest(message);
    }
    if (failure instanceof UnfitAnswerException) {
      return new Refusal(406, message);
    }
    if (failure instanceof ConflictException) {
      return new Refusal(409, message);
    }
    if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
      return unavailable("The server is out of memory");
    }
    return new Refusal(
        500, failure instanceof QuadrilleException ? message : "Unexpected failure: " + failure);
  }

  static boolean isCancellation(Throwable failure) {
    return failure instanceof AbortedException aborted
        && aborted.reason() == AbortedException.Reason.INTERRUPT;
  }

  int status() {
    return status;
  }

  String message() {
    return String.valueOf(getMessage());
  }
}
