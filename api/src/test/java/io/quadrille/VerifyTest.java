package io.quadrille;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.TemporaryFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class VerifyTest {
  private static final Quad PLAIN = Quad.of(iri("a"), iri("p"), iri("b"));
  private static final Quad LABELLED = Quad.of(iri("b"), iri("q"), literal("c"), iri("g"));

  private final FaultyStore store = new FaultyStore();
  private final Graph graph = Graph.of(store);

  @BeforeEach
  void fill() {
    graph.add(PLAIN, LABELLED);
  }

  @Test
  void aSoundStoreIsCleanAndItsSystemQuadsAreCheckedToo() {
    graph.add(Quad.of(iri("a"), iri("p"), iri("b"), Vocabulary.SYSTEM_LABEL));
    assertEquals(new Verification(2, 3, 7, List.of(), 0), graph.verify());
  }

  @Test
  void anEntryThatOneIndexLacksIsNamed() {
    store.answers = (asked, quads) -> asked.object() instanceof Literal ? Stream.empty() : quads;
    assertProblems("\"c\" is in a quad, but is not a node");
    store.answers = (asked, quads) -> asked.subject().equals(iri("b")) ? Stream.empty() : quads;
    assertProblems("Looking up the subject <b> gives 0 quads, but a full scan gives 1");
  }

  @Test
  void aStaleEntryIsFoundWhereNoneIsExpected() {
    Quad stale = Quad.of(iri("b"), iri("p"), iri("a"));
    store.answers = (asked, quads) -> asked.object().equals(iri("a")) ? Stream.of(stale) : quads;
    assertProblems("Looking up the object <a> gives 1 quad, but a full scan gives 0");
  }

  @Test
  void anEntryThatDiffersIsFoundThoughTheCountsAgree() {
    Quad other = Quad.of(iri("a"), iri("q"), literal("c"), iri("g"));
    store.answers = (asked, quads) -> asked.label().equals(iri("g")) ? Stream.of(other) : quads;
    assertProblems("Looking up the label <g> gives other quads than a full scan");
  }

  @Test
  void aTermWithMoreQuadsThanABatchIsCheckedAllTheSame() {
    graph.load(
        QuadSource.of(
            IntStream.range(0, 182 * 182)
                .mapToObj(i -> Quad.of(iri("n" + i / 182), iri("p"), iri("n" + i % 182)))
                .toList()));
    store.answers = (asked, quads) -> asked.predicate().equals(iri("p")) ? quads.skip(1) : quads;
    assertProblems("Looking up the predicate <p> gives 33124 quads, but a full scan gives 33125");
  }

  @Test
  void aRepeatedQuadIsAProblem() {
    store.answers =
        (asked, quads) ->
            asked.equals(QuadPattern.ALL) ? Stream.concat(quads, Stream.of(PLAIN)) : quads;
    assertProblems("A full scan repeats a quad of <a>");
  }

  @Test
  void aNodeThatNoQuadUsesIsAProblem() {
    store.ghost = iri("ghost");
    assertProblems("The list of nodes has 7 terms, but a full scan gives 6");
  }

  @Test
  void anIdThatStandsForAnotherTermIsAProblem() {
    store.decoded = term -> term.equals(iri("g")) ? iri("h") : term;
    assertEquals("The id of <g> stands for <h>", graph.verify().problems().get(0));
  }

  @Test
  void wrongTotalsAreProblems() {
    store.totals = stats -> new Stats(3, 5, 7);
    assertProblems(
        "The total of quads is 3, but a full scan gives 2",
        "The total of nodes is 5, but a full scan gives 6",
        "A snapshot of version 1 has totals of 7");
  }

  @Test
  void whatCannotBeReadIsAProblem() {
    store.answers =
        (asked, quads) -> {
          throw new StorageException("Bad sector");
        };
    assertProblems("A full scan failed: Bad sector");
  }

  @Test
  void aFullTemporaryDiskIsAFailureAndNoFaultOfTheStore() {
    store.answers =
        (asked, quads) -> {
          throw TemporaryFiles.failure("/tmp", new IOException("No space left on device"));
        };
    assertThrows(StorageException.class, graph::verify);
  }

  @Test
  void theBackendsProblemsAreAllCountedAndTheFirstHundredListed() {
    store.problems = IntStream.range(0, 250).mapToObj(i -> "Problem " + i).toList();
    Verification found = graph.verify();
    assertFalse(found.isClean());
    assertEquals(250, found.problemCount());
    assertEquals(store.problems.subList(0, 100), found.problems());
  }

  @Test
  void compactingKeepsAnHourUnlessToldOtherwise() {
    graph.compact();
    graph.compact(Duration.ZERO);
    assertThrows(IllegalArgumentException.class, () -> graph.compact(Duration.ofSeconds(-1)));
    assertEquals(List.of(Duration.ofHours(1), Duration.ZERO), store.compactions);
  }

  @Test
  void aClosedGraphIsNeitherVerifiedNorCompacted() {
    graph.close();
    assertThrows(ClosedException.class, graph::verify);
    assertThrows(ClosedException.class, graph::compact);
  }

  private void assertProblems(String... expected) {
    assertEquals(List.of(expected), graph.verify().problems());
  }
}
