package io.quadrille.backend.memory;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.backend.memory.internal.dictionary.Dictionaries;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a store keeps alive, shown by counting what its latest state reaches. */
class ReclamationTest {
  private final MemoryStore store = new MemoryStore(State.empty(16, TermHash.KEYED));

  @Test
  void churnOfFreshTermsStaysBoundedWhileAForgottenSnapshotStaysRight() {
    int live = 200;
    store.load(QuadSource.of(freshQuads(0, live)));
    int nodes = Invariants.nodes(store.latest()).size();
    long bytes = Dictionaries.termBytes(store.latest().terms());
    Snapshot forgotten = store.snapshot();

    for (int i = 0; i < 20_000; i++) {
      store.apply(ChangeSet.of(List.of(freshQuad(live + i)), List.of(freshQuad(i))));
    }

    State state = store.latest();
    assertThat(Invariants.checkedQuads(state)).isEqualTo(Set.copyOf(freshQuads(20_000, live)));
    assertThat(Dictionaries.checkedTerms(state.terms()).lastKey())
        .isLessThanOrEqualTo(4 * (live + 1));
    assertThat(Invariants.nodes(state).size()).isLessThan(3 * nodes);
    assertThat(Dictionaries.termBytes(state.terms())).isLessThan(3 * bytes);
    assertThat(forgotten.match(QuadPattern.ALL).toList())
        .containsExactlyInAnyOrderElementsOf(freshQuads(0, live));
  }

  @Test
  void removingEverythingLeavesAsLittleAsANewStore() {
    State empty = store.latest();
    List<Quad> quads = freshQuads(0, 5000);
    Quad huge = Quad.of(iri("s"), iri("p"), literal("x".repeat(1 << 20)));
    store.apply(ChangeSet.of(List.of(huge), List.of()));
    store.load(QuadSource.of(quads));
    store.apply(ChangeSet.of(List.of(), quads));
    store.apply(ChangeSet.of(List.of(), List.of(huge)));

    assertThat(Invariants.nodes(store.latest())).hasSameSizeAs(Invariants.nodes(empty));
    assertThat(Dictionaries.termBytes(store.latest().terms()))
        .isLessThanOrEqualTo(2 * Dictionaries.termBytes(empty.terms()));
  }

  @Test
  void aOneQuadCommitSharesAllButAFewPaths() {
    store.load(QuadSource.of(freshQuads(0, 20_000)));
    Set<Object> before = Invariants.nodes(store.latest());
    store.apply(ChangeSet.of(freshQuads(20_000, 1), List.of()));

    Set<Object> made = Invariants.nodes(store.latest());
    made.removeAll(before);
    assertThat(before.size()).isGreaterThan(10_000);
    assertThat(made.size()).isLessThan(100);
  }

  @Test
  void aWriteThatChangesNothingKeepsTheSameState() {
    store.load(QuadSource.of(freshQuads(0, 100)));
    State before = store.latest();
    store.load(QuadSource.of(freshQuads(0, 100)));
    store.apply(ChangeSet.of(freshQuads(0, 10), freshQuads(100, 10)));
    assertThat(store.latest()).isSameAs(before);
  }

  private static List<Quad> freshQuads(int from, int count) {
    return IntStream.range(from, from + count).mapToObj(ReclamationTest::freshQuad).toList();
  }

  private static Quad freshQuad(int number) {
    return Quad.of(iri("s" + number), iri("p" + number), literal(number), iri("g" + number));
  }
}
