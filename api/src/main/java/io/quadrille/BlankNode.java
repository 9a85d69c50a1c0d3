package io.quadrille;

import io.quadrille.internal.text.TermSyntax;
import io.quadrille.internal.text.Unicode;

/** A blank node. Its label identifies it throughout a store. */
public record BlankNode(String text) implements Term {
  /**
   * Creates a blank node.
   *
   * @throws IllegalArgumentException if the label is empty or has an unpaired surrogate
   */
  public BlankNode {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("A blank node needs a label");
    }
    Unicode.requireWellFormed(text);
  }

  @Override
  public String toString() {
    return TermSyntax.blankNode(text);
  }
}
