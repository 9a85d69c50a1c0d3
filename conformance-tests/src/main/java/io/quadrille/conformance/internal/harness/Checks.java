package io.quadrille.conformance.internal.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.Term;
import io.quadrille.Verification;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.data.Shape;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Assertions whose messages stay short, however much is compared. */
public final class Checks {
  private static final int SHOWN_ITEMS = 12;
  private static final int SHOWN_CHARACTERS = 200;

  /** How many quads of a state are also looked up by each of their terms. */
  private static final int SAMPLED_QUADS = 12;

  private Checks() {}

  /** Asserts that both have the same items equally often, in any order. */
  public static <T> void assertSameBag(
      Collection<? extends T> expected, Collection<? extends T> actual, Object what) {
    Map<T, Integer> surplus = new LinkedHashMap<>();
    actual.forEach(item -> surplus.merge(item, 1, Integer::sum));
    expected.forEach(item -> surplus.merge(item, -1, Integer::sum));
    if (surplus.values().stream().anyMatch(count -> count != 0)) {
      fail(
          what
              + ": expected "
              + expected.size()
              + " and got "
              + actual.size()
              + "\n  missing: "
              + describe(surplus, -1)
              + "\n  unexpected: "
              + describe(surplus, 1));
    }
  }

  /** Asserts that the quads, the counts, the nodes and the indexes all tell of this one state. */
  public static void assertState(Collection<Quad> expected, Snapshot snapshot) {
    Set<Term> nodes = Graphs.nodesOf(expected);
    assertSameBag(expected, snapshot.match(QuadPattern.ALL).toList(), "all quads");
    assertEquals(new Stats(expected.size(), nodes.size(), snapshot.version()), snapshot.stats());
    try (IdReader reader = snapshot.ids(Budget.unlimited())) {
      IdLevel ids = new IdLevel(reader);
      assertSameBag(nodes, ids.nodes(IdRows.CAPACITY), "all nodes");
      for (QuadPattern pattern : lookUps(List.copyOf(expected))) {
        assertSameBag(Graphs.matching(expected, pattern), ids.match(pattern), pattern);
      }
    }
  }

  /** As {@link #assertState}, of the store's latest state. */
  public static void assertHolds(Collection<Quad> expected, QuadStore store) {
    try (Snapshot latest = store.snapshot()) {
      assertState(expected, latest);
    }
  }

  /** As {@link #assertHolds}, and again after reopening if the store is durable. */
  public static void assertKeeps(Collection<Quad> expected, Fixture fixture) {
    assertHolds(expected, fixture.store());
    if (fixture.store().capabilities().isDurable()) {
      long version = fixture.version();
      fixture.close();
      Seeds.inCase(() -> "After reopening", () -> assertHolds(expected, fixture.store()));
      assertEquals(version, fixture.version(), "the version after reopening");
    }
  }

  /** Asserts that verifying finds no problem, and has looked at as much as there is. */
  public static void assertVerifies(Collection<Quad> expected, Graph graph) {
    Verification found = graph.verify();
    assertTrue(found.isClean(), () -> "verify found " + Shrinker.brief(found.problems()));
    assertEquals(expected.size(), found.quads(), "the quads that verify read");
  }

  public static void assertMentions(Throwable failure, Object... parts) {
    String message = String.valueOf(failure.getMessage());
    for (Object part : parts) {
      assertTrue(
          message.contains(part.toString()), () -> shorten(message) + " does not mention " + part);
    }
  }

  private static Set<QuadPattern> lookUps(List<Quad> quads) {
    Set<QuadPattern> patterns = new LinkedHashSet<>();
    for (int i = 0; i < quads.size(); i += 1 + quads.size() / SAMPLED_QUADS) {
      for (Position position : Position.ALL) {
        patterns.add(new Shape(Set.of(position)).patternOf(quads.get(i)));
      }
    }
    return patterns;
  }

  private static List<String> describe(Map<?, Integer> surplus, int sign) {
    return surplus.entrySet().stream()
        .filter(entry -> entry.getValue() * sign > 0)
        .limit(SHOWN_ITEMS)
        .map(entry -> entry.getValue() * sign + " x " + shorten(entry.getKey().toString()))
        .toList();
  }

  private static String shorten(String text) {
    return text.length() <= SHOWN_CHARACTERS ? text : text.substring(0, SHOWN_CHARACTERS) + "...";
  }
}
