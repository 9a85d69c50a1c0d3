package io.quadrille.sparql.internal.eval;

import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;

/**
 * Sizes by which RDF4J orders a basic pattern among paths, unions and the like. They follow from
 * the query's text alone: RDF4J's answer to a badly designed query can depend on that order, and
 * must not depend on the backend.
 */
final class Guesses extends EvaluationStatistics {
  private static final double ONE_NODE = 10;
  private static final double PATH_FROM_NODE = 100;
  private static final double ONE_CLASS = 1e4;
  private static final double ONE_PREDICATE = 1e5;
  private static final double EVERYTHING = 1e7;

  @Override
  protected CardinalityCalculator createCardinalityCalculator() {
    return new Calculator();
  }

  private static final class Calculator extends CardinalityCalculator {
    @Override
    public void meetOther(QueryModelNode node) {
      if (node instanceof BasicPattern basic) {
        cardinality = basic.patterns().stream().mapToDouble(this::getCardinality).min().orElse(1);
      } else {
        super.meetOther(node);
      }
    }

    @Override
    public void meet(ArbitraryLengthPath path) {
      boolean anchored = path.getSubjectVar().hasValue() || path.getObjectVar().hasValue();
      cardinality = anchored ? PATH_FROM_NODE : EVERYTHING;
    }

    @Override
    public void meet(TripleRef triple) {
      cardinality = EVERYTHING;
    }

    @Override
    protected double getCardinality(StatementPattern pattern) {
      if (pattern.getSubjectVar().hasValue()) {
        return ONE_NODE;
      }
      if (pattern.getObjectVar().hasValue()) {
        return RDF.TYPE.equals(pattern.getPredicateVar().getValue()) ? ONE_CLASS : ONE_NODE;
      }
      return pattern.getPredicateVar().hasValue() ? ONE_PREDICATE : EVERYTHING;
    }
  }
}
