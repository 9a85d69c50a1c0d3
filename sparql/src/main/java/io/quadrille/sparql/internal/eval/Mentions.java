package io.quadrille.sparql.internal.eval;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Intersection;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Sample;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.SubQueryValueOperator;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/** The variables that a part of a query names, and what else its value may depend on. */
final class Mentions extends AbstractQueryModelVisitor<RuntimeException> {
  private final @Nullable QueryModelNode skipped;
  private final Set<String> names = new HashSet<>();
  private final Set<String> freeNames = new HashSet<>();
  private boolean hasSubquery;
  private boolean repeatable = true;

  private Mentions(@Nullable QueryModelNode skipped) {
    this.skipped = skipped;
  }

  static Mentions in(QueryModelNode node) {
    return around(null, node);
  }

  /** Those of a node, without a part of it. */
  static Mentions around(@Nullable QueryModelNode part, QueryModelNode node) {
    Mentions mentions = new Mentions(part);
    node.visit(mentions);
    return mentions;
  }

  /** Which of a pattern's variables the rest of its query may read. */
  static Predicate<String> readOutside(BasicPattern pattern) {
    if (isReadWhole(pattern)) {
      return name -> true;
    }
    QueryModelNode root = pattern;
    while (root.getParentNode() != null) {
      root = root.getParentNode();
    }
    return around(pattern, root).names::contains;
  }

  /** The variables that have not been given a value. */
  Set<String> freeNames() {
    return freeNames;
  }

  boolean hasSubquery() {
    return hasSubquery;
  }

  /** Whether the same bindings always give the same result, and at no cost to another server. */
  boolean isRepeatable() {
    return repeatable;
  }

  @Override
  public void meet(Var variable) {
    names.add(variable.getName());
    if (!variable.hasValue()) {
      freeNames.add(variable.getName());
    }
  }

  @Override
  protected void meetNode(QueryModelNode node) {
    if (node == skipped) {
      return;
    }
    if (node instanceof ProjectionElem projected) {
      addFree(List.of(projected.getName()));
    } else if (node instanceof ExtensionElem bound) {
      addFree(List.of(bound.getName()));
    } else if (node instanceof Group group) {
      addFree(group.getGroupBindingNames());
    } else if (node instanceof BindingSetAssignment values) {
      addFree(values.getBindingNames());
    } else if (node instanceof FunctionCall call) {
      repeatable &=
          FunctionRegistry.getInstance()
              .get(call.getURI())
              .filter(function -> !function.mustReturnDifferentResult())
              .isPresent();
    }
    hasSubquery |= node instanceof SubQueryValueOperator;
    repeatable &=
        !(node instanceof BNodeGenerator
            || node instanceof Service
            || node instanceof Slice
            || node instanceof Sample);
    node.visitChildren(this);
  }

  private void addFree(Collection<String> more) {
    names.addAll(more);
    freeNames.addAll(more);
  }

  /** Whether its rows are compared or handed out before anything picks variables from them. */
  private static boolean isReadWhole(BasicPattern pattern) {
    for (QueryModelNode above = pattern; above != null; above = above.getParentNode()) {
      if (above instanceof Projection
          || above instanceof MultiProjection
          || above instanceof Exists) {
        return false;
      }
      if (above instanceof Distinct
          || above instanceof Reduced
          || above instanceof Intersection
          || (above instanceof Group group && countsDistinctRows(group))) {
        return true;
      }
    }
    return true;
  }

  private static boolean countsDistinctRows(Group group) {
    return group.getGroupElements().stream()
        .anyMatch(
            element ->
                element.getOperator() instanceof Count count
                    && count.isDistinct()
                    && count.getArg() == null);
  }
}
