package io.quadrille.internal.shape;

import io.quadrille.Term;
import io.quadrille.internal.step.Chain;
import java.util.ArrayList;
import java.util.List;

/** The variables and terms of one query. Knowing the terms lets them be looked up in one batch. */
public final class Symbols {
  private final List<Term> terms = new ArrayList<>();
  private int variables;
  private int steps;

  Symbols() {}

  /** The number of columns that a row needs. */
  public int width() {
    return variables;
  }

  public List<Term> terms() {
    return terms;
  }

  Var newVar() {
    return newVar("");
  }

  Var newVar(String name) {
    return new Var(variables++, name);
  }

  Constants constants(List<Term> values) {
    Constants constants = new Constants(values, terms.size());
    terms.addAll(values);
    return constants;
  }

  /** Counts a step as it is translated: a label context's traversal counts once for each use. */
  void countStep() {
    Chain.requireWithinLimit(++steps);
  }
}
