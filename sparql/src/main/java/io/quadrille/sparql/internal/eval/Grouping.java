package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;

/** Encloses the statement patterns of each join in basic patterns. */
final class Grouping extends AbstractSimpleQueryModelVisitor<RuntimeException> {
  private Grouping() {
    super(false);
  }

  static void apply(TupleExpr query) {
    query.visit(new Grouping());
  }

  @Override
  public void meet(StatementPattern pattern) {
    QueryModelNode parent = pattern.getParentNode();
    parent.replaceChildNode(pattern, new BasicPattern(pattern));
  }

  @Override
  public void meet(Join join) {
    QueryModelNode parent = join.getParentNode();
    List<StatementPattern> patterns = new ArrayList<>();
    List<TupleExpr> others = new ArrayList<>();
    for (TupleExpr argument : Joins.argumentsOf(join)) {
      if (argument instanceof StatementPattern pattern) {
        patterns.add(pattern);
      } else {
        others.add(argument);
      }
    }
    if (others.isEmpty()) {
      parent.replaceChildNode(join, new BasicPattern(join));
      return;
    }
    // Patterns that only a path or a union connects would be a cross product if they were one.
    List<TupleExpr> arguments = new ArrayList<>();
    connected(patterns).forEach(group -> arguments.add(new BasicPattern(Joins.of(group))));
    arguments.addAll(others);
    parent.replaceChildNode(join, Joins.of(arguments));
    others.forEach(other -> other.visit(this));
  }

  /** RDF4J rewrites a path's patterns as it walks. */
  @Override
  public void meet(ArbitraryLengthPath path) {}

  @Override
  public void meet(Service elsewhere) {}

  private static List<List<StatementPattern>> connected(List<StatementPattern> patterns) {
    List<List<StatementPattern>> groups = new ArrayList<>();
    List<StatementPattern> rest = new ArrayList<>(patterns);
    while (!rest.isEmpty()) {
      List<StatementPattern> group = new ArrayList<>(List.of(rest.remove(0)));
      for (int i = 0; i < group.size(); i++) {
        Set<String> names = freeNames(group.get(i));
        for (Iterator<StatementPattern> others = rest.iterator(); others.hasNext(); ) {
          StatementPattern other = others.next();
          if (!Collections.disjoint(names, freeNames(other))) {
            group.add(other);
            others.remove();
          }
        }
      }
      groups.add(group);
    }
    return groups;
  }

  /** A graph's variable is left out, as it connects every pattern in its clause. */
  private static Set<String> freeNames(StatementPattern pattern) {
    return Stream.of(pattern.getSubjectVar(), pattern.getPredicateVar(), pattern.getObjectVar())
        .filter(variable -> !variable.hasValue())
        .map(Var::getName)
        .collect(Collectors.toSet());
  }
}
