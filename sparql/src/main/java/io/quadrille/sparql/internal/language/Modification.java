package io.quadrille.sparql.internal.language;

import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.QueryException;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.internal.eval.Reading;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.spi.support.QuadSpool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.collectors.StatementPatternCollector;
import org.jspecify.annotations.Nullable;

/** DELETE and INSERT with a WHERE clause: fills their templates in for each of its solutions. */
final class Modification {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Modify update;
  private final @Nullable Dataset dataset;
  private final List<StatementPattern> deletions;
  private final List<StatementPattern> insertions;
  private final @Nullable IRI with;

  Modification(Modify update, @Nullable Dataset dataset) {
    this.update = update;
    this.dataset = dataset;
    this.deletions = patternsOf(update.getDeleteExpr());
    this.insertions = patternsOf(update.getInsertExpr());
    this.with = dataset == null ? null : dataset.getDefaultInsertGraph();
  }

  void apply(Changes changes, Allowance allowance) {
    asOneRemoval()
        .ifPresentOrElse(changes::removeMatching, () -> applySolutions(changes, allowance));
  }

  /** A DELETE of just what one pattern matches needs no solutions, and so no heap. */
  private Optional<QuadPattern> asOneRemoval() {
    if (dataset != null
        || !insertions.isEmpty()
        || !(update.getWhereExpr() instanceof StatementPattern where)
        || !deletions.equals(List.of(where))
        || where.getBindingNames().size() < where.getVarList().size()
        || where.getVarList().stream()
            .anyMatch(place -> place.isAnonymous() && !place.hasValue())) {
      return Optional.empty();
    }
    Var graph = where.getContextVar();
    Value name = graph == null ? null : graph.getValue();
    if (graph != null && (!(name instanceof IRI) || name.equals(RDF4J.NIL))) {
      return Optional.empty();
    }
    return Reading.patterns(
            where.getSubjectVar().getValue(),
            where.getPredicateVar().getValue(),
            where.getObjectVar().getValue(),
            name instanceof IRI label ? Reading.labels(label) : Reading.labels())
        .stream()
        .findFirst();
  }

  /** Every deletion comes before any insertion, so those wait in a spool. */
  private void applySolutions(Changes changes, Allowance allowance) {
    try (Evaluation solutions = new Evaluation(changes.view(), dataset, allowance);
        QuadSpool waiting = new QuadSpool()) {
      solutions.start(update);
      Consumer<Quad> insert = deletions.isEmpty() ? changes::add : waiting::add;
      for (BindingSet row = solutions.next(); row != null; row = solutions.next()) {
        Map<String, Value> blankNodes = new HashMap<>();
        for (StatementPattern pattern : deletions) {
          fill(pattern, row, blankNodes).ifPresent(statement -> delete(statement, changes));
        }
        for (StatementPattern pattern : insertions) {
          allowance.step();
          fill(pattern, row, blankNodes).map(Modification::storable).ifPresent(insert);
        }
      }
      waiting.forEach(changes::add);
    }
  }

  private static List<StatementPattern> patternsOf(@Nullable TupleExpr template) {
    return template == null ? List.of() : StatementPatternCollector.process(template);
  }

  /** Empty if a variable is unbound, or its value cannot stand in its place. */
  private Optional<Statement> fill(
      StatementPattern pattern, BindingSet row, Map<String, Value> blankNodes) {
    Var graph = pattern.getContextVar();
    Value context = graph == null ? with : valueOf(graph, row, blankNodes);
    Value object = valueOf(pattern.getObjectVar(), row, blankNodes);
    if (valueOf(pattern.getSubjectVar(), row, blankNodes) instanceof Resource subject
        && valueOf(pattern.getPredicateVar(), row, blankNodes) instanceof IRI predicate
        && object != null
        && (context == null ? graph == null : context.isIRI() || context.isBNode())) {
      return Optional.of(VALUES.createStatement(subject, predicate, object, (Resource) context));
    }
    return Optional.empty();
  }

  private static @Nullable Value valueOf(
      Var variable, BindingSet row, Map<String, Value> blankNodes) {
    Value value = variable.hasValue() ? variable.getValue() : row.getValue(variable.getName());
    return value == null && variable.isAnonymous()
        ? blankNodes.computeIfAbsent(variable.getName(), unused -> VALUES.createBNode())
        : value;
  }

  /** What no store can hold is not there to be deleted. */
  private static void delete(Statement statement, Changes changes) {
    Quad quad;
    try {
      quad = RdfTerms.toQuad(statement);
    } catch (InvalidDataException absent) {
      return;
    }
    changes.removeAsWritten(quad);
  }

  private static Quad storable(Statement statement) {
    try {
      return RdfTerms.toQuad(statement);
    } catch (InvalidDataException unfit) {
      throw new QueryException(String.valueOf(unfit.getMessage()), unfit);
    }
  }
}
