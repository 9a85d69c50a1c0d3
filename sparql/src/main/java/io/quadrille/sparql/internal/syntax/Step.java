package io.quadrille.sparql.internal.syntax;

import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.jspecify.annotations.Nullable;

/** One operation of an update. */
public sealed interface Step permits Step.Operation, Data {
  /** Any but INSERT DATA and DELETE DATA, with the graphs that its WITH and USING name. */
  record Operation(UpdateExpr expression, @Nullable Dataset dataset) implements Step {}
}
