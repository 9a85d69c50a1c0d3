package io.quadrille;

import io.quadrille.internal.text.TermSyntax;
import io.quadrille.internal.text.Unicode;

/** An IRI, absolute or relative, kept exactly as written. */
public record Iri(String text) implements Term {
  /**
   * Creates an IRI.
   *
   * @throws IllegalArgumentException if the text has an unpaired surrogate
   */
  public Iri {
    Unicode.requireWellFormed(text);
  }

  @Override
  public String toString() {
    return TermSyntax.iri(text);
  }
}
