package io.quadrille.sparql.internal.eval;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.ConvertingIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.DescribeOperator;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.helpers.collectors.StatementPatternCollector;

/**
 * Lets the templates of CONSTRUCT, DELETE and INSERT reach quads that are not RDF. The standard
 * drops a triple whose subject is a literal, say. Here that literal is given its stand-in, and so
 * kept, if the graph has it as a subject already. A graph of pure RDF therefore stays so.
 */
public final class Templates {
  private final Strategy strategy;
  private final List<Place> places = new ArrayList<>();

  private record Place(String variable, Position position) {}

  private Templates(Strategy strategy) {
    this.strategy = strategy;
  }

  /** The solutions of an update's WHERE clause, fit for its templates. */
  public static CloseableIteration<BindingSet> fit(
      Strategy strategy, Modify update, CloseableIteration<BindingSet> solutions) {
    Templates templates = new Templates(strategy);
    patternsOf(update).forEach(templates::add);
    return templates.fit(solutions);
  }

  public static Stream<StatementPattern> patternsOf(Modify update) {
    return Stream.of(update.getDeleteExpr(), update.getInsertExpr())
        .filter(Objects::nonNull)
        .flatMap(template -> StatementPatternCollector.process(template).stream());
  }

  /** The solutions of a query, fit to be statements if it is a CONSTRUCT or a DESCRIBE. */
  static CloseableIteration<BindingSet> fit(
      Strategy strategy, TupleExpr query, CloseableIteration<BindingSet> solutions) {
    if (!makesStatements(query)) {
      return solutions;
    }
    Templates templates = new Templates(strategy);
    templates.places.add(new Place("subject", Position.SUBJECT));
    templates.places.add(new Place("predicate", Position.PREDICATE));
    return templates.fit(solutions);
  }

  private static boolean makesStatements(TupleExpr query) {
    if (query instanceof Projection projection) {
      return projection.getProjectionElemList().getElements().stream()
          .anyMatch(element -> element.getProjectionAlias().equals(Optional.of("predicate")));
    }
    return query instanceof MultiProjection
        || query instanceof DescribeOperator
        || (query instanceof UnaryTupleOperator above && makesStatements(above.getArg()));
  }

  private void add(StatementPattern pattern) {
    List<Var> variables = pattern.getVarList();
    for (int i = 0; i < variables.size(); i++) {
      Position position = Position.ALL.get(i);
      if (position != Position.OBJECT && !variables.get(i).hasValue()) {
        places.add(new Place(variables.get(i).getName(), position));
      }
    }
  }

  private CloseableIteration<BindingSet> fit(CloseableIteration<BindingSet> solutions) {
    return new ConvertingIteration<BindingSet, BindingSet>(solutions) {
      @Override
      protected BindingSet convert(BindingSet solution) {
        return fit(solution);
      }
    };
  }

  private BindingSet fit(BindingSet solution) {
    BindingSet fitted = solution;
    for (Place place : places) {
      Value value = fitted.getValue(place.variable());
      if (value == null
          || (place.position() == Position.PREDICATE ? value.isIRI() : value.isResource())) {
        continue;
      }
      Optional<Term> term = RdfTerms.toTerm(value).filter(it -> occurs(it, place.position()));
      if (term.isPresent()) {
        QueryBindingSet changed = new QueryBindingSet(fitted);
        changed.setBinding(place.variable(), RdfTerms.toIri(term.get()));
        fitted = changed;
      }
    }
    return fitted;
  }

  private boolean occurs(Term term, Position position) {
    Slot[] slots = {Wildcard.ANY, Wildcard.ANY, Wildcard.ANY, Wildcard.ANY};
    slots[position.index()] = term;
    try (Cursor<Quad> quads =
        strategy.quads(QuadPattern.of(slots[0], slots[1], slots[2], slots[3]))) {
      return quads.hasNext();
    }
  }
}
