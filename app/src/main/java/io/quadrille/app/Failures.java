package io.quadrille.app;

import io.quadrille.AbortedException;
import io.quadrille.QuadrilleException;
import java.util.stream.Stream;

/** Words a failure for someone at a shell, with the option that helps where there is one. */
final class Failures {
  private static final String MORE_HEAP = "Give Java a larger heap, as in JAVA_OPTS=-Xmx4g";
  private static final int DEEPEST_CAUSE = 32;

  private Failures() {}

  static String explain(Throwable failure) {
    if (failure instanceof AbortedException aborted) {
      return switch (aborted.reason()) {
        case TIMEOUT -> aborted.getMessage() + ". Raise --timeout, or set it to 0 for none";
        case MEMORY -> aborted.getMessage() + ". " + MORE_HEAP;
        case INTERRUPT -> "Interrupted";
      };
    }
    if (causes(failure).anyMatch(OutOfMemoryError.class::isInstance)) {
      return "Out of memory, with a heap of %s MiB. %s, or keep the data on disk with --db DIR"
          .formatted(Runtime.getRuntime().maxMemory() >> 20, MORE_HEAP);
    }
    if (failure instanceof QuadrilleException) {
      return String.valueOf(failure.getMessage());
    }
    return "Unexpected failure: " + failure + ". Run with --stack-trace to see where";
  }

  /** The failure, its cause, and so on. */
  static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
        .limit(DEEPEST_CAUSE);
  }
}
