package io.quadrille.internal.shape;

import io.quadrille.Term;
import io.quadrille.internal.step.Choice;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.List;

/**
 * Simplifies a shape by rules that always pay, so that the planner is left with flat joins:
 *
 * <ol>
 *   <li>Nested joins become one, and so do nested unions.
 *   <li>A restriction of a variable moves below a sort, and below a distinct on that variable.
 *   <li>A scan of all nodes goes if another part binds its variable to stored terms.
 *   <li>A variable with one possible term becomes that term in the join's patterns.
 * </ol>
 */
final class Rewriter {
  private Rewriter() {}

  static Shape rewrite(Shape shape) {
    if (shape instanceof Shape.Join join) {
      return rewriteJoin(join);
    }
    if (shape instanceof Shape.Union union) {
      return rewriteUnion(union);
    }
    if (shape instanceof Shape.Exclude exclude) {
      return new Shape.Exclude(exclude.variable(), rewrite(exclude.other()), exclude.rowNumber());
    }
    if (shape instanceof Shape.Extend extend) {
      return new Shape.Extend(extend.variable(), rewrite(extend.other()), extend.rowNumber());
    }
    if (shape instanceof Shape.Recursion recursion) {
      Shape.Level level = recursion.level();
      return new Shape.Recursion(
          rewrite(recursion.input()),
          recursion.start(),
          new Shape.Level(level.frontier(), rewrite(level.shape()), level.reached(), level.tags()),
          recursion.depth(),
          recursion.maxDepth());
    }
    return shape instanceof Shape.Barrier barrier
        ? barrier.withInput(rewrite(barrier.input()))
        : shape;
  }

  private static Shape rewriteUnion(Shape.Union union) {
    List<Shape> branches = new ArrayList<>();
    for (Shape branch : union.branches()) {
      Shape rewritten = rewrite(branch);
      if (rewritten instanceof Shape.Union nested) {
        branches.addAll(nested.branches());
      } else {
        branches.add(rewritten);
      }
    }
    return new Shape.Union(branches);
  }

  private static Shape rewriteJoin(Shape.Join join) {
    List<Shape> parts = new ArrayList<>();
    flatten(join, parts);
    dropNeedlessNodeScans(parts);
    pushRestrictionsDown(parts);
    parts.replaceAll(Rewriter::rewrite);
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Shape.Values values && values.constants().terms().size() == 1) {
        parts.replaceAll(
            part -> part instanceof Shape.QuadShape pattern ? substitute(pattern, values) : part);
      }
    }
    return parts.size() == 1 ? parts.get(0) : new Shape.Join(parts);
  }

  private static void flatten(Shape shape, List<Shape> parts) {
    if (shape instanceof Shape.Join join) {
      join.parts().forEach(part -> flatten(part, parts));
    } else {
      parts.add(shape);
    }
  }

  private static void dropNeedlessNodeScans(List<Shape> parts) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i) instanceof Shape.Nodes nodes) {
        parts.remove(i);
        if (!anyBindsToStored(parts, nodes.variable())) {
          parts.add(i, nodes);
        }
      }
    }
  }

  private static boolean anyBindsToStored(List<Shape> shapes, Var variable) {
    for (Shape shape : shapes) {
      if (bindsToStored(shape, variable)) {
        return true;
      }
    }
    return false;
  }

  private static boolean bindsToStored(Shape shape, Var variable) {
    if (shape instanceof Shape.Join join) {
      return anyBindsToStored(join.parts(), variable);
    }
    if (shape instanceof Shape.Union union) {
      for (Shape branch : union.branches()) {
        if (!bindsToStored(branch, variable)) {
          return false;
        }
      }
      return true;
    }
    boolean readsTheStore =
        shape instanceof Shape.QuadShape
            || shape instanceof Shape.Nodes
            || shape instanceof Shape.Barrier
            || shape instanceof Shape.Frontier;
    return readsTheStore && shape.slots().get(variable.slot());
  }

  private static void pushRestrictionsDown(List<Shape> parts) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i) instanceof Shape.OnVariable restriction && isRestriction(restriction)) {
        for (int j = 0; j < parts.size(); j++) {
          if (parts.get(j) instanceof Shape.Barrier barrier
              && commutes(barrier, restriction.variable())) {
            parts.set(j, barrier.withInput(new Shape.Join(List.of(barrier.input(), restriction))));
            parts.remove(i);
            break;
          }
        }
      }
    }
  }

  /** Whether the shape only drops rows. Repeated values would multiply them. */
  private static boolean isRestriction(Shape.OnVariable shape) {
    if (shape instanceof Shape.Values values) {
      List<Term> terms = values.constants().terms();
      return Choice.distinct(terms).size() == terms.size();
    }
    return shape instanceof Shape.Passes;
  }

  private static boolean commutes(Shape.Barrier barrier, Var variable) {
    if (barrier instanceof Shape.Distinct distinct) {
      return distinct.keys().stream().anyMatch(variable::isSame);
    }
    return barrier instanceof Shape.Sort && barrier.slots().get(variable.slot());
  }

  private static Shape substitute(Shape.QuadShape pattern, Shape.Values values) {
    for (Position position : Position.ALL) {
      if (values.variable().isSame(pattern.at(position).variable())) {
        List<Operand> operands = new ArrayList<>(pattern.operands());
        operands.set(position.index(), new Operand(null, values.constants()));
        return new Shape.QuadShape(operands, pattern.labelling());
      }
    }
    return pattern;
  }
}
