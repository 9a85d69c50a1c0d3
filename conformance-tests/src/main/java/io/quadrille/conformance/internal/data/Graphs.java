package io.quadrille.conformance.internal.data;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generated sets of quads, and plain facts about any such set. */
public final class Graphs {
  /** The node of {@link #skewed} that has more quads, each way, than a batch holds. */
  public static final Term HUB = iri("n0");

  private static final int SKEWED_NODES = 1500;

  private Graphs() {}

  /** {@code s0 p 0}, {@code s1 p 1} and so on. */
  public static List<Quad> numbered(int from, int to) {
    return IntStream.range(from, to).mapToObj(Graphs::numbered).toList();
  }

  public static Quad numbered(int number) {
    return Quad.of(iri("s" + number), iri("p"), literal(number));
  }

  /** So many distinct quads, whose literals together make up about this many kilobytes. */
  public static List<Quad> bulky(int count, int kilobytes) {
    String padding = "x".repeat(1024 * kilobytes / count);
    return IntStream.range(0, count)
        .mapToObj(i -> Quad.of(iri("s" + i), iri("text"), literal(i + padding)))
        .toList();
  }

  /** Up to so many quads, in which any of the terms may stand anywhere. Half have no label. */
  public static List<Quad> dense(Random random, List<Term> terms, int count) {
    return Stream.generate(() -> anyQuad(random, terms)).limit(count).distinct().toList();
  }

  public static Quad anyQuad(Random random, List<Term> terms) {
    return new Quad(
        pick(random, terms),
        pick(random, terms),
        pick(random, terms),
        random.nextBoolean() ? null : pick(random, terms));
  }

  /**
   * Some 7,000 quads: {@code link}s to and from a hub, {@code p} and {@code q} among popular and
   * unpopular nodes, a few {@code rare} ones, and an {@code age} for most nodes.
   */
  public static List<Quad> skewed(Random random) {
    Set<Quad> quads = new LinkedHashSet<>();
    for (int i = 0; i < SKEWED_NODES; i++) {
      Term node = iri("n" + i);
      if (random.nextInt(5) > 0) {
        quads.add(Quad.of(HUB, iri("link"), node));
        quads.add(Quad.of(node, iri("age"), literal(random.nextInt(60))));
      }
      if (random.nextInt(4) > 0) {
        quads.add(new Quad(node, iri("link"), HUB, someLabel(random)));
      }
      quads.add(new Quad(node, iri("p"), popularNode(random), someLabel(random)));
      quads.add(new Quad(popularNode(random), iri("q"), popularNode(random), someLabel(random)));
      if (random.nextInt(100) == 0) {
        quads.add(Quad.of(node, iri("rare"), popularNode(random)));
      }
    }
    return List.copyOf(quads);
  }

  public static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public static Set<Term> nodesOf(Collection<Quad> quads) {
    Set<Term> nodes = new LinkedHashSet<>();
    quads.forEach(quad -> nodes.addAll(quad.terms()));
    return nodes;
  }

  public static List<Quad> matching(Collection<Quad> quads, QuadPattern pattern) {
    return quads.stream().filter(pattern::matches).toList();
  }

  private static Term popularNode(Random random) {
    return iri("n" + (int) (Math.pow(random.nextDouble(), 3) * SKEWED_NODES));
  }

  private static @Nullable Term someLabel(Random random) {
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> iri("g");
      case 3 -> iri("h");
      default -> null;
    };
  }
}
