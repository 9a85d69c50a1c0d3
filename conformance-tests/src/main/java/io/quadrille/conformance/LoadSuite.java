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
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Job;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.conformance.internal.history.Action;
import io.quadrille.conformance.internal.history.Action.Apply;
import io.quadrille.conformance.internal.history.Sequence;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads add whole sources or nothing, and agree with transactions. */
@Covers(Clause.LOADS)
abstract class LoadSuite extends Suite {
  @Test
  void aLoadReportsWhatItReadAndWhatWasNew() {
    add("a p b");
    LoadResult result = graph().load(QuadSource.of(quads("a p b, a p c, a p c g, a p c")));
    assertEquals(new LoadResult(4, 2, version(), Optional.empty()), result);
    assertKeeps("a p b, a p c, a p c g");
  }

  @Test
  @Covers(Clause.VERSIONS)
  void aLoadThatAddsNothingLeavesTheVersion() {
    long before = version();
    assertEquals(new Commit(before, 0, 0), load(List.of()));
    List<Quad> quads = Graphs.numbered(0, 3_000);
    Commit first = load(quads);
    assertEquals(new Commit(version(), quads.size(), 0), first);
    assertTrue(first.version() > before);
    assertEquals(new Commit(first.version(), 0, 0), load(quads));
    assertHolds(quads);
  }

  @Test
  void repeatsFarApartInASourceCountOnce() {
    List<Quad> quads = Graphs.numbered(0, Effort.share(12_000, 2_500));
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
          List<Quad> all = new ArrayList<>(Graphs.skewed(random));
          List<Action> history = new ArrayList<>();
          for (int size : List.of(2_000, 1, 5_000, 40, 3_000).subList(0, Effort.share(5, 2))) {
            Collections.shuffle(all, random);
            history.add(new Action.Load(all.subList(0, size)));
            history.add(Apply.removing(all.subList(size / 2, size / 2 + 300)));
          }
          Shrinker.check(new Sequence(history), fixture());
          // Reference counts that a load got wrong show when its quads go.
          remove(all);
          assertHolds("");
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 25_000})
  @Covers(Clause.FAILED_LOADS)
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
  @Covers(Clause.FAILED_LOADS)
  void aReaderSeesNothingOfASourceThatIsStillBeingRead() {
    add("a p b");
    List<Quad> quads = Graphs.numbered(0, Effort.share(13_000, 2_600));
    store()
        .writer()
        .load(
            QuadSource.of(
                () ->
                    IntStream.range(0, quads.size())
                        .mapToObj(
                            i -> {
                              if (i % Effort.share(6_000, 1_200) == 0) {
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
  @Covers(Clause.STREAMING_LOADS)
  void aSourceLargerThanTheHeapLoadsToItsEnd() {
    // A store that is not durable may live in the heap, so it gets the same few quads many times.
    int distinct =
        store().capabilities().isDurable() ? Job.LARGE_LOAD_QUADS : Effort.share(1_000, 100);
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
