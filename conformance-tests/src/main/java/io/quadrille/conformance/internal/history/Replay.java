package io.quadrille.conformance.internal.history;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.conformance.internal.harness.Checks.assertHolds;
import static io.quadrille.conformance.internal.harness.Checks.assertKeeps;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static io.quadrille.conformance.internal.harness.Checks.assertVerifies;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Does each {@link Action} to a store and to a plain set of quads, and compares the two. */
public final class Replay {
  private static final int MOST_SNAPSHOTS = 4;

  private record Kept(Snapshot snapshot, Set<Quad> quads) {}

  private final Fixture fixture;
  private final Deque<Kept> kept = new ArrayDeque<>();
  private Set<Quad> held = Set.of();
  private long version;

  Replay(Fixture fixture) {
    this.fixture = fixture;
    this.version = fixture.version();
  }

  void apply(List<Quad> additions, List<Quad> removals) {
    Set<Quad> after = heldWith(additions);
    removals.forEach(after::remove);
    assertBecame(after, fixture.store().writer().apply(ChangeSet.of(additions, removals)));
  }

  void load(List<Quad> quads) {
    assertBecame(heldWith(quads), fixture.store().writer().load(QuadSource.of(quads)));
    assertShows(held, fixture.graph());
  }

  void write(Script script) {
    commit(script, () -> fixture.graph().write(tx -> script.runOn(tx, version)));
  }

  void update(Script script) {
    commit(
        script,
        () ->
            fixture
                .graph()
                .update(
                    update -> {
                      script.runOn(update, version);
                      script.outcome(held).ifPresent(quads -> assertShows(quads, update));
                    }));
  }

  /** The update commits after its rival, so its last run must have read what the rival left. */
  void overtaken(QuadPattern pattern, Script rival) {
    Quad own = Quad.of(iri("update"), iri("after"), literal(version));
    List<List<Quad>> reads = new ArrayList<>();
    Commit commit =
        fixture
            .graph()
            .update(
                update -> {
                  reads.add(update.quads(pattern).toList());
                  update.add(own);
                  if (reads.size() == 1) {
                    Task.elsewhere(() -> write(rival));
                  }
                });
    assertSameBag(
        Graphs.matching(held, pattern).stream()
            .filter(quad -> pattern.label() != ANY || Script.isVisible(quad))
            .toList(),
        reads.get(reads.size() - 1),
        "what the update had read when it committed");
    assertBecame(heldWith(List.of(own)), commit);
  }

  void keepSnapshot() {
    if (kept.size() == MOST_SNAPSHOTS) {
      checkAndClose(kept.remove());
    }
    kept.add(new Kept(fixture.store().snapshot(), held));
  }

  void compact() {
    fixture.graph().compact(Duration.ZERO);
    assertEquals(version, fixture.version(), "the version after compacting");
    assertHolds(held, fixture.store());
  }

  void finish(Consumer<List<Quad>> lastCheck) {
    kept.forEach(Replay::checkAndClose);
    lastCheck.accept(List.copyOf(held));
    assertKeeps(held, fixture);
    assertVerifies(held, fixture.graph());
  }

  private void commit(Script script, Supplier<Commit> write) {
    Optional<Set<Quad>> outcome = script.outcome(held);
    if (outcome.isEmpty()) {
      assertThrows(ConflictException.class, write::get);
      assertBecame(held, new Commit(version, 0, 0));
    } else {
      assertBecame(outcome.get(), write.get());
    }
    assertShows(held, fixture.graph());
  }

  private Set<Quad> heldWith(List<Quad> quads) {
    Set<Quad> more = new LinkedHashSet<>(held);
    more.addAll(quads);
    return more;
  }

  private void assertBecame(Set<Quad> after, Commit commit) {
    long stayed = after.stream().filter(held::contains).count();
    assertEquals(
        new Commit(fixture.version(), after.size() - stayed, held.size() - stayed), commit);
    assertEquals(
        commit.changed() ? 1 : 0, Long.signum(commit.version() - version), "the version's move");
    held = after;
    version = commit.version();
    assertHolds(held, fixture.store());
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
      Seeds.inCase(() -> "In a snapshot that was kept", () -> assertState(kept.quads(), snapshot));
    }
  }
}
