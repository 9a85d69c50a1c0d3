package io.quadrille.internal.shape;

import io.quadrille.Term;
import io.quadrille.internal.text.Unicode;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Terms that a query names.
 *
 * @param offset where they start among the query's {@link Symbols#terms}
 */
public record Constants(List<Term> terms, int offset) {
  private static final int SHOWN = 4;

  @Override
  public String toString() {
    String shown =
        terms.stream().limit(SHOWN).map(Unicode::abbreviate).collect(Collectors.joining(", "));
    return terms.size() == 1 ? shown : "{" + shown + (terms.size() > SHOWN ? ", ..." : "") + "}";
  }
}
