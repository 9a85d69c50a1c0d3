package io.quadrille.conformance.internal.data;

import static io.quadrille.Wildcard.ANY;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.spi.Position;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which positions of a pattern are given. */
public record Shape(Set<Position> given) {
  /** All sixteen. */
  public static List<Shape> all() {
    return IntStream.range(0, 16).mapToObj(Shape::ofBits).toList();
  }

  /** The pattern of this shape that the quad fits. An absent label gives "no label". */
  public QuadPattern patternOf(Quad quad) {
    List<Slot> exact = QuadPattern.exactly(quad).slots();
    List<Slot> slots =
        Position.ALL.stream().map(at -> given.contains(at) ? exact.get(at.index()) : ANY).toList();
    return QuadPattern.of(slots.get(0), slots.get(1), slots.get(2), slots.get(3));
  }

  /** The answer to each pattern of this shape that has one. */
  public Map<QuadPattern, List<Quad>> answers(Collection<Quad> quads) {
    return quads.stream()
        .collect(Collectors.groupingBy(this::patternOf, LinkedHashMap::new, Collectors.toList()));
  }

  @Override
  public String toString() {
    return Position.ALL.stream()
        .map(at -> given.contains(at) ? at.name().substring(0, 1) : "*")
        .collect(Collectors.joining());
  }

  private static Shape ofBits(int bits) {
    return new Shape(
        Position.ALL.stream()
            .filter(at -> (bits >> at.index() & 1) == 1)
            .collect(Collectors.toSet()));
  }
}
