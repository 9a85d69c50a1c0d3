package io.quadrille.sparql.internal.eval;

import java.util.function.Predicate;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * What a join does with a left row and the right rows that agree with it.
 *
 * @param condition what the two must meet together
 * @param optional whether a left row that finds no partner is kept as it is
 */
record Pairing(Predicate<BindingSet> condition, boolean optional) {
  static final Pairing INNER = new Pairing(row -> true, false);
}
