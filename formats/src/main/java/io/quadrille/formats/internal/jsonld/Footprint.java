package io.quadrille.formats.internal.jsonld;

import io.quadrille.SyntaxException;
import java.util.function.Function;

/**
 * An estimate of the heap that a document will take once it is expanded. A short text can need very
 * much: a digit becomes a map, a term becomes its IRI, and each level may copy the context.
 */
final class Footprint {
  private static final int TIMES_LINE_LIMIT = 8;
  private static final int LEAST_ALLOWED = 1 << 20;
  private static final int VALUE_BYTES = 400;
  private static final int TERM_COPY_BYTES = 64;

  private final long allowed;
  private final Function<String, SyntaxException> error;
  private long values;
  private long chars;
  private int depth;

  Footprint(int lineLimit, Function<String, SyntaxException> error) {
    this.allowed =
        Math.min(
            Math.max((long) lineLimit * TIMES_LINE_LIMIT, LEAST_ALLOWED),
            Runtime.getRuntime().maxMemory() / 2);
    this.error = error;
  }

  void addValue(int valueDepth) {
    values++;
    depth = Math.max(depth, valueDepth);
    check(0);
  }

  void addText(int length) {
    chars += length;
  }

  /** Checks the whole document, given what its contexts can do. */
  void addContexts(Contexts contexts) {
    long copies = contexts.count() > 1 ? contexts.terms() * depth * TERM_COPY_BYTES : 0;
    check(values * contexts.longestIri() + copies);
  }

  private void check(long expansion) {
    if (values * VALUE_BYTES + chars * Character.BYTES + expansion > allowed) {
      throw error.apply(
          "the JSON-LD document would take more than "
              + (allowed >> 20)
              + " MiB of memory; split it into the items of a top-level array");
    }
  }
}
