package io.quadrille.internal.shape;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;

/** Makes one scope of the two sides of a {@code union}. */
final class Unions {
  private final Symbols symbols;
  private final Scope left;
  private final Scope right;

  private Unions(Symbols symbols, Scope left, Scope right) {
    this.symbols = symbols;
    this.left = left;
    this.right = right;
  }

  /** Adds the right scope's rows to the left scope. */
  static void merge(Symbols symbols, Scope left, Scope right) {
    new Unions(symbols, left, right).merge();
  }

  private void merge() {
    detachTagsFromNode(left);
    detachTagsFromNode(right);
    right.tags.forEach(left::tagIfPresent);

    left.marks.keySet().retainAll(right.marks.keySet());
    left.marks.replaceAll(
        (name, mark) ->
            new Scope.Mark(
                common(mark.node(), requireNonNull(right.marks.get(name)).node()), mark.labels()));

    List<Var> leftQuad = left.quad;
    List<Var> rightQuad = right.quad;
    left.quad =
        leftQuad == null || rightQuad == null
            ? null
            : IntStream.range(0, leftQuad.size())
                .mapToObj(i -> common(leftQuad.get(i), rightQuad.get(i)))
                .toList();

    right.node.mergeInto(left.node);
    left.enclose(shape -> new Shape.Union(List.of(shape, right.shape())));
  }

  /** Both sides will bind the node, so a tag that only one side has needs a variable of its own. */
  private void detachTagsFromNode(Scope side) {
    if (Column.slotsOf(List.copyOf(side.tags.values())).get(side.node.slot())) {
      Var copy = symbols.newVar();
      side.join(new Shape.Same(copy, side.node));
      side.tags.replaceAll(
          (name, column) ->
              new Column(
                  column.candidates().stream()
                      .map(variable -> variable.isSame(side.node) ? copy : variable)
                      .toList()));
    }
  }

  /** A variable that has each side's value in that side's rows. */
  private Var common(Var inLeft, Var inRight) {
    Var common = symbols.newVar();
    left.join(new Shape.Same(common, inLeft));
    right.join(new Shape.Same(common, inRight));
    return common;
  }
}
