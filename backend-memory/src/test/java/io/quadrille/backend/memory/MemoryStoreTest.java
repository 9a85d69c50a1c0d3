package io.quadrille.backend.memory;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ClosedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.backend.memory.internal.dictionary.Dictionaries;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.HashedBatch;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What this backend promises beyond the contract. */
class MemoryStoreTest {
  private final State empty = State.empty(16, TermHash.KEYED);
  private final MemoryStore store = new MemoryStore(empty);

  @Test
  void eachOpenIsANewStore() {
    try (Graph first = Graph.open("memory:");
        Graph second = Graph.open("memory:")) {
      first.add(quad(1));
      assertThat(second.contains(quad(1))).isFalse();
      assertThat(first.capabilities())
          .hasToString("durable=false, shared=false, maxTermBytes=16777216");
    }
  }

  @Test
  void refusesALocation() {
    assertThatThrownBy(() -> Graph.open("memory:films"))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("Cannot open memory:films: a memory store has no name or location")
        .hasMessageEndingWith("Write just memory:");
  }

  @Test
  void aWriteThatRunsOutOfIdsChangesNothing() {
    State tiny = new State(0, Dictionaries.tiny(), empty.indexes(), empty.statistics());
    MemoryStore small = new MemoryStore(tiny);
    small.apply(adding(0));
    List<Quad> many = IntStream.range(0, 5000).mapToObj(MemoryStoreTest::quad).toList();

    assertThatThrownBy(() -> small.load(QuadSource.of(many)))
        .isInstanceOf(InvalidDataException.class)
        .hasMessageContaining("at most 4095 distinct terms");
    assertThatThrownBy(() -> small.apply(ChangeSet.of(many, List.of())))
        .isInstanceOf(InvalidDataException.class)
        .hasMessageContaining("at most 4095 distinct terms");
    assertThat(Invariants.checkedQuads(small.latest())).containsExactly(quad(0));
  }

  @Test
  void refusesALoadPastItsLimit() {
    QuadBatch batch = new QuadBatch();
    batch.add(quad(1));
    StagedLoad load = new StagedLoad(3);
    IntStream.range(0, 3).forEach(i -> load.add(new HashedBatch(batch, TermHash.KEYED::of)));
    assertThatThrownBy(() -> load.add(new HashedBatch(batch, TermHash.KEYED::of)))
        .isInstanceOf(InvalidDataException.class)
        .hasMessageContaining("takes at most 3 quads");
    assertThatThrownBy(() -> new StagedLoad(2).add(new HashedBatch(batch, TermHash.KEYED::of)))
        .hasMessageContaining("at most 2 quads and as many distinct terms");
  }

  @Test
  @Timeout(60)
  void othersMayWriteWhileALoadReadsItsSource() {
    Iterable<Quad> writing =
        () ->
            IntStream.range(0, 20_000)
                .mapToObj(
                    number -> {
                      if (number % 5000 == 4999) {
                        store.apply(adding(-number));
                      }
                      return quad(number);
                    })
                .iterator();
    assertThat(store.load(QuadSource.of(writing)).added()).isEqualTo(20_000);
    assertThat(Invariants.checkedQuads(store.latest())).hasSize(20_004);
  }

  @Test
  void refusesAWriteInsideAnotherRatherThanLosingIt() {
    assertThatThrownBy(
            () ->
                store.apply(
                    snapshot -> {
                      store.apply(adding(1));
                      return adding(2);
                    }))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("A write cannot start inside another write's turn");
    assertThat(store.apply(adding(3)).version()).isEqualTo(1);
  }

  @Test
  void aStoreClosedInsideAWriteStaysClosed() {
    Iterable<Quad> closing =
        () -> {
          store.close();
          return List.of(quad(1)).iterator();
        };
    assertThatThrownBy(() -> store.apply(ChangeSet.of(closing, List.of())))
        .isInstanceOf(ClosedException.class);
    assertThatThrownBy(store::snapshot).hasMessage("The store is closed");
  }

  private static ChangeSet adding(int number) {
    return ChangeSet.of(List.of(quad(number)), List.of());
  }

  private static Quad quad(int number) {
    return Quad.of(iri("s"), iri("p"), literal(number));
  }
}
