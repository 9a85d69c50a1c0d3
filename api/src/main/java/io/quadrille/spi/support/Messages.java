package io.quadrille.spi.support;

import io.quadrille.Term;
import io.quadrille.internal.text.Unicode;

/** Words for errors and for the problems that a verification finds. */
public final class Messages {
  private Messages() {}

  /** A term as N-Quads has it, cut short if it is long. */
  public static String abbreviate(Term term) {
    return Unicode.abbreviate(term);
  }
}
