package io.quadrille.conformance;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.Stats;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.oracle.Script;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random histories of transactions, updates and loads against a plain set of quads. */
abstract class RandomTransactionSuite extends Suite {
  private static final int STEPS = 120;
  private static final int MOST_SNAPSHOTS = 4;

  private record Kept(Snapshot snapshot, Set<Quad> quads) {}

  private Set<Quad> held = Set.of();

  @Test
  void historiesOnAFewTerms() {
    Seeds.forEach(
        4,
        random -> {
          List<Term> terms = terms("a b _:a 1").subList(0, 2 + random.nextInt(3));
          run(
              random,
              List.of(),
              STEPS,
              () -> {
                Quad quad = Graphs.anyQuad(random, terms);
                return random.nextInt(10) > 0
                    ? quad
                    : Quad.of(quad.subject(), quad.predicate(), quad.object(), SYSTEM_LABEL);
              });
        });
  }

  @Test
  void historiesOnASkewedGraph() {
    Seeds.forEach(
        1,
        random -> {
          List<Quad> quads = Graphs.skewed(random);
          run(random, quads, STEPS / 4, () -> Graphs.pick(random, quads));
        });
  }

  private void run(Random random, List<Quad> initial, int steps, Supplier<Quad> quads) {
    fixture().startAfresh();
    held = Set.of();
    load(initial);
    Deque<Kept> kept = new ArrayDeque<>();
    for (int step = 0; step < steps; step++) {
      if (random.nextInt(8) == 0) {
        load(Stream.generate(quads).limit(random.nextInt(20 + initial.size())).toList());
      } else {
        Script script = Script.random(random, quads, version());
        Set<Quad> before = held;
        boolean asUpdate = random.nextInt(3) == 0;
        Seeds.inCase(
            () ->
                (asUpdate ? "Update " : "Write ")
                    + script
                    + "\non "
                    + (initial.isEmpty() ? before : before.size() + " quads"),
            () -> commit(script, asUpdate ? this::update : plan -> graph().write(plan::runOn)));
      }
      if (random.nextInt(5) == 0) {
        kept.add(new Kept(store().snapshot(), held));
      }
      if (kept.size() > MOST_SNAPSHOTS) {
        checkAndClose(kept.remove());
      }
    }
    kept.forEach(RandomTransactionSuite::checkAndClose);
    assertKeeps(held);
  }

  private void commit(Script script, Function<Script, Commit> write) {
    long version = version();
    Optional<Set<Quad>> outcome = script.outcome(held, version);
    if (outcome.isEmpty()) {
      assertThrows(ConflictException.class, () -> write.apply(script));
      assertBecame(held, version, new Commit(version, 0, 0));
    } else {
      assertBecame(outcome.get(), version, write.apply(script));
    }
  }

  private Commit update(Script script) {
    Optional<Set<Quad>> outcome = script.outcome(held, version());
    return graph()
        .update(
            update -> {
              script.runOn(update);
              outcome.ifPresent(quads -> assertShows(quads, update));
            });
  }

  private void load(List<Quad> quads) {
    long version = version();
    Set<Quad> after = new LinkedHashSet<>(held);
    after.addAll(quads);
    assertBecame(after, version, store().writer().load(QuadSource.of(quads)));
  }

  private void assertBecame(Set<Quad> after, long earlierVersion, Commit commit) {
    long stayed = after.stream().filter(held::contains).count();
    assertEquals(new Commit(version(), after.size() - stayed, held.size() - stayed), commit);
    assertEquals(
        commit.changed() ? 1 : 0, Long.signum(version() - earlierVersion), "the version's move");
    held = after;
    assertHolds(held);
    assertShows(held, graph());
  }

  private static void assertShows(Set<Quad> quads, GraphView view) {
    List<Quad> visible = quads.stream().filter(Script::isVisible).toList();
    Set<Term> nodes = Graphs.nodesOf(visible);
    assertSameBag(quads, view.export().toList(), "the export");
    assertSameBag(nodes, view.v().toList(), "the visible nodes");
    Stats stats = view.stats();
    assertEquals(new Stats(visible.size(), nodes.size(), stats.version()), stats);
  }

  private static void checkAndClose(Kept kept) {
    try (Snapshot snapshot = kept.snapshot()) {
      Seeds.inCase(
          () -> "The snapshot of version " + snapshot.version(),
          () -> assertState(kept.quads(), snapshot));
    }
  }
}
