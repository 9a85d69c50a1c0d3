package io.quadrille.internal.write;

import io.quadrille.InvalidDataException;
import io.quadrille.Term;
import io.quadrille.internal.text.Unicode;
import io.quadrille.spi.support.TermCodec;

/** Refuses a term that is larger than its store takes. */
final class TermLimit {
  private TermLimit() {}

  /** The place, if not empty, starts with a space. */
  static void check(Term term, int maxBytes, String place) {
    int bytes = TermCodec.encode(term).length;
    if (bytes > maxBytes) {
      throw new InvalidDataException(
          "The term "
              + Unicode.abbreviate(term)
              + place
              + " takes "
              + bytes
              + " bytes, and this store's limit is "
              + maxBytes);
    }
  }
}
