package io.quadrille.formats.internal.text;

import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;

/** The bounds that all readers share, and the words for passing them. */
public final class Limits {
  /** How deep anything may nest. The libraries recurse, and this fits the smallest usual stack. */
  public static final int DEPTH = 256;

  /** How many times larger than its input, beyond the line limit, a document's quads may be. */
  public static final int EXPANSION = 256;

  public static final String TOO_DEEP = "the nesting is deeper than the limit of " + DEPTH;
  public static final String TOO_EXPANDED =
      "the document expands to more than " + EXPANSION + " times its size";

  private Limits() {}

  public static String tooLong(String what, int limit) {
    return what + " is longer than the limit of " + limit + " bytes";
  }

  /** About the number of characters in a quad, for the two methods below. */
  public static long sizeOf(Quad quad) {
    long size = 0;
    for (Term term : quad.terms()) {
      size += term.text().length();
      if (term instanceof Literal literal) {
        size += literal.datatype().text().length() + literal.language().length();
      }
    }
    return size;
  }

  /** Whether a few bytes that repeat something large have produced more than can be meant. */
  public static boolean isOverExpanded(long produced, long read, int lineLimit) {
    return produced > lineLimit + read * EXPANSION;
  }

  /** Whether a writer may leave out terms that repeat, and still be sure to be read back. */
  public static boolean mayOmit(long produced, long written) {
    return produced < (written + 1) * (EXPANSION / 2);
  }
}
