package io.quadrille.app.internal.console;

import io.quadrille.AbortedException;
import io.quadrille.QuadrilleException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.stream.Stream;

/** Words a failure for someone at a shell, with the option that helps where there is one. */
public final class Failures {
  private static final int DEEPEST_CAUSE = 32;

  private Failures() {}

  public static String explain(Throwable failure) {
    if (failure instanceof AbortedException aborted) {
      return switch (aborted.reason()) {
        case TIMEOUT -> aborted.getMessage() + ". Raise --timeout, or set it to 0 for none";
        case MEMORY ->
            aborted.getMessage() + ". Most such limits grow with the heap. " + moreHeap();
        case INTERRUPT -> "Interrupted";
      };
    }
    if (causes(failure).anyMatch(OutOfMemoryError.class::isInstance)) {
      return "Out of memory, with a heap of %s MiB. %s, or keep the data on disk with --db DIR"
          .formatted(Runtime.getRuntime().maxMemory() >> 20, moreHeap());
    }
    if (failure instanceof QuadrilleException || failure instanceof UsageException) {
      return String.valueOf(failure.getMessage());
    }
    return "Unexpected failure: " + failure + ". Run with --stack-trace to see where";
  }

  /** Why a file could not be used. Java's own message is often just the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException refused && refused.getReason() != null) {
      return refused.getReason();
    }
    return String.valueOf(failure.getMessage());
  }

  /** Suggests about twice the heap that there is. */
  private static String moreHeap() {
    long gibibytes = (long) Math.ceil(2.0 * Runtime.getRuntime().maxMemory() / (1 << 30));
    return "Give Java a larger heap, as in JAVA_OPTS=-Xmx" + gibibytes + "g";
  }

  /** The failure, its cause, and so on. */
  public static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
        .limit(DEEPEST_CAUSE);
  }
}
