package io.quadrille.benchmarks.data;

import io.quadrille.Term;

/** What one asking of a question is about. A question may leave either unused. */
public record Arguments(Term x, Term y) {
  public static Arguments of(Term x) {
    return new Arguments(x, x);
  }

  /** A query's text with these terms in it. Their N-Quads form suits both SPARQL and Gizmo. */
  public String fill(String text) {
    StringBuilder filled = new StringBuilder();
    int from = 0;
    for (int at = text.indexOf('$'); at >= 0; at = text.indexOf('$', from)) {
      filled.append(text, from, at).append(text.charAt(at + 1) == 'x' ? x : y);
      from = at + 2;
    }
    return filled.append(text, from, text.length()).toString();
  }
}
