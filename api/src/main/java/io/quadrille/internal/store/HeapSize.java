package io.quadrille.internal.store;

import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;

/** Upper estimates of the heap that values take, for budgets and for deciding when to spill. */
public final class HeapSize {
  private static final int TERM_OVERHEAD = 64;
  private static final int QUAD_OVERHEAD = 32;

  private HeapSize() {}

  public static long of(Term term) {
    long own = TERM_OVERHEAD + 2L * term.text().length();
    return term instanceof Literal literal && !literal.isPlain()
        ? own + of(literal.datatype()) + literal.language().length()
        : own;
  }

  public static long of(Quad quad) {
    Term label = quad.label();
    return QUAD_OVERHEAD
        + of(quad.subject())
        + of(quad.predicate())
        + of(quad.object())
        + (label == null ? 0 : of(label));
  }
}
