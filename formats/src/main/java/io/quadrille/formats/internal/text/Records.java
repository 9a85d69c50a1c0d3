package io.quadrille.formats.internal.text;

import io.quadrille.BlankNode;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.ReadOptions;

/** What the read options ask of any format that has a record for each quad. */
public final class Records {
  private Records() {}

  /** The term, with the prefix on its label if it is a blank node. */
  public static Term prefixed(Term term, ReadOptions options) {
    return term instanceof BlankNode && !options.blankNodePrefix().isEmpty()
        ? Term.blankNode(options.blankNodePrefix() + term.text())
        : term;
  }

  /** Returns only if bad records are to be skipped. */
  public static void reject(SyntaxException badRecord, ReadOptions options) {
    options.badLineHandler().orElseThrow(() -> badRecord).accept(badRecord);
  }
}
