package io.quadrille.conformance;

import static io.quadrille.Term.blankNode;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Commit;
import io.quadrille.LoadResult;
import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Child;
import io.quadrille.conformance.internal.harness.Job;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads add whole sources or nothing, and agree with transactions. */
abstract class LoadSuite extends Suite {
  @Test
  void aLoadReportsWhatItReadAndWhatWasNew() {
    add("a p b");
    LoadResult result = graph().load(QuadSource.of(quads("a p b, a p c, a p c g, a p c")));
    assertEquals(new LoadResult(4, 2, version(), Optional.empty()), result);
    assertKeeps("a p b, a p c, a p c g");
  }

  @Test
  void aLoadThatAddsNothingLeavesTheVersion() {
    assertEquals(new Commit(0, 0, 0), load(List.of()));
    List<Quad> quads = Graphs.numbered(0, 3_000);
    Commit first = load(quads);
    assertEquals(new Commit(version(), quads.size(), 0), first);
    assertTrue(first.version() > 0);
    assertEquals(new Commit(first.version(), 0, 0), load(quads));
    assertHolds(quads);
  }

  @Test
  void repeatsFarApartInASourceCountOnce() {
    List<Quad> quads = Graphs.numbered(0, 12_000);
    assertChanged(quads.size(), 0, load(Stream.concat(quads.stream(), quads.stream()).toList()));
    assertKeeps(quads);
    assertChanged(0, quads.size(), remove(quads));
    assertKeeps("");
  }

  @Test
  void loadsOfAnySizeMergeWithWhatIsStored() {
    Seeds.forEach(
        1,
        random -> {
          fixture().startAfresh();
          List<Quad> all = new ArrayList<>(Graphs.skewed(random));
          Set<Quad> held = new LinkedHashSet<>();
          for (int size : new int[] {2_000, 1, 5_000, 40, 3_000}) {
            Collections.shuffle(all, random);
            int before = held.size();
            held.addAll(all.subList(0, size));
            assertChanged(held.size() - before, 0, load(all.subList(0, size)));
            List<Quad> leaving = all.subList(size / 2, size / 2 + 300);
            remove(leaving);
            leaving.forEach(held::remove);
            assertHolds(held);
          }
          assertKeeps(held);
          remove(held);
          assertHolds("");
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 25_000})
  void aSourceThatFailsLeavesNothingBehind(int readable) {
    for (String held : List.of("", "a p b, s0 q 0")) {
      long version = add(held).version();
      Source source = new Source(Graphs.numbered(0, readable));
      assertSame(source.failure, assertThrows(SyntaxException.class, () -> graph().load(source)));
      assertEquals(1, source.closes.get(), "closes of the source");
      assertEquals(version, version());
      assertHolds(held);
    }
    assertChanged(2, 0, load(quads("other p 0, s1 p 1")));
    assertKeeps("a p b, s0 q 0, other p 0, s1 p 1");
  }

  @Test
  void aWriterLeavesClosingTheSourceToItsCaller() {
    Source source = new Source(quads("a p b"));
    assertThrows(SyntaxException.class, () -> store().writer().load(source));
    assertEquals(0, source.closes.get());
  }

  @Test
  void aReaderSeesNothingOfASourceThatIsStillBeingRead() {
    add("a p b");
    List<Quad> quads = Graphs.numbered(0, 13_000);
    store()
        .writer()
        .load(
            QuadSource.of(
                () ->
                    IntStream.range(0, quads.size())
                        .mapToObj(
                            i -> {
                              if (i % 6_000 == 0) {
                                Task.elsewhere(() -> assertHolds("a p b"));
                              }
                              return quads.get(i);
                            })
                        .iterator()));
    assertEquals(quads.size() + 1, graph().stats().quads());
  }

  @Test
  void blankNodesKeepTheirLabelsAndASharedOneIsReported() {
    assertEquals(
        Optional.empty(), graph().load(QuadSource.of(quads("_:x p _:y"))).sharedBlankNode());
    assertEquals(Optional.empty(), graph().load(QuadSource.of(quads("_:z p a"))).sharedBlankNode());
    assertEquals(
        Optional.of(blankNode("y")),
        graph().load(QuadSource.of(quads("_:w p _:y"))).sharedBlankNode());
    assertHolds("_:x p _:y, _:z p a, _:w p _:y");
  }

  @Test
  void anExportLoadsIntoAnEqualStore() {
    List<Quad> quads = quads("a p b, _:x p 1 g, a kind 'schema' SYSTEM");
    add(quads);
    List<Quad> exported = graph().export().toList();
    fixture().startAfresh();
    graph().load(QuadSource.of(exported));
    assertHolds(quads);
  }

  @Test
  void aSourceLargerThanTheHeapLoadsToItsEnd() {
    // A store that is not durable may live in the heap, so it gets the same few quads many times.
    int distinct = store().capabilities().isDurable() ? Job.LARGE_LOAD_QUADS : 1_000;
    fixture().close();
    try (Child child = Child.start(fixture(), Job.LOAD_PAST_THE_HEAP, distinct)) {
      assertEquals(Integer.toString(distinct), child.report());
    }
  }

  private Commit load(List<Quad> quads) {
    return store().writer().load(QuadSource.of(quads));
  }

  /** Gives its quads, and then fails as a bad line would. */
  private static final class Source implements QuadSource {
    final SyntaxException failure = new SyntaxException("data.nq", 7, 3, "a bad line", null);
    final AtomicInteger closes = new AtomicInteger();
    private final QuadSource good;

    Source(List<Quad> quads) {
      good = QuadSource.of(quads);
    }

    @Override
    public boolean next(QuadBatch batch) {
      if (good.next(batch)) {
        return true;
      }
      throw failure;
    }

    @Override
    public void close() {
      closes.incrementAndGet();
    }
  }
}
