package io.quadrille.internal.shape;

import io.quadrille.internal.step.Choice;
import io.quadrille.internal.text.Unicode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A traversal in mid-translation: the join so far, and what its rows hold. */
final class Scope {
  /** A place that {@code back} can return to. */
  record Mark(Var node, Choice labels) {}

  final SortedMap<String, Column> tags = new TreeMap<>(Unicode::compare);
  final SortedMap<String, Mark> marks = new TreeMap<>(Unicode::compare);
  Var node;
  Choice labels = Choice.ANY;

  /** The four positions of the latest quad crossed, if the query asks for it and there is one. */
  @Nullable List<Var> quad;

  private final List<Shape> parts = new ArrayList<>();

  Scope(Var node) {
    this.node = node;
  }

  void join(Shape part) {
    parts.add(part);
  }

  Shape shape() {
    return new Shape.Join(List.copyOf(parts));
  }

  /** Replaces the join so far by a shape that holds it. */
  void enclose(UnaryOperator<Shape> wrapper) {
    Shape whole = wrapper.apply(shape());
    parts.clear();
    parts.add(whole);
  }

  /** Sets tags to a variable that every row has. */
  void tag(List<String> names, Var variable) {
    names.forEach(name -> tags.put(name, Column.of(variable)));
  }

  /** Sets a tag on the rows that have the column. The others keep what they had. */
  void tagIfPresent(String name, Column column) {
    tags.merge(name, column, (earlier, later) -> later.orElse(earlier));
  }

  /** All that tells two rows apart, in the order that breaks ties. */
  List<Column> sortKeys() {
    Set<Column> keys = new LinkedHashSet<>();
    keys.add(Column.of(node));
    keys.addAll(tags.values());
    marks.values().forEach(mark -> keys.add(Column.of(mark.node())));
    if (quad != null) {
      quad.forEach(position -> keys.add(Column.of(position)));
    }
    return List.copyOf(keys);
  }
}
