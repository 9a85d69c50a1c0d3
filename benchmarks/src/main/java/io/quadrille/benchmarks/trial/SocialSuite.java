package io.quadrille.benchmarks.trial;

import static io.quadrille.Term.iri;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.SocialGraph;
import io.quadrille.benchmarks.data.SocialQuestions;
import io.quadrille.benchmarks.store.Store;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The measurements on the social graph. */
final class SocialSuite {
  private static final int PEOPLE = 2000;
  private static final int PEOPLE_FOR_THREE_HOPS = 100;
  private static final int PATHS = 200;
  private static final int CELEBRITIES = 10;

  /** 50 commits a second, which the slowest contender can make, so all bear the same load. */
  private static final long MILLIS_BETWEEN_COMMITS = 20;

  private SocialSuite() {}

  static void run(Bench bench, Inputs inputs) {
    try (Store store = bench.open()) {
      bench.load(store, () -> store.load(inputs.social()));
      SocialGraph graph = new SocialGraph(inputs.socialQuads());
      bench.time(Bench.LONG_WARM_UP, reads(store, graph));
      readDuringWrites(bench, store, graph.pairs(PEOPLE));
    }
  }

  static List<Round> reads(Store store, SocialGraph graph) {
    List<Arguments> people = graph.pairs(PEOPLE);
    return List.of(
        Round.of(Line.ONE_HOP, store, SocialQuestions.ONE_HOP, people),
        Round.of(Line.TWO_HOPS, store, SocialQuestions.TWO_HOPS, people),
        Round.of(
            Line.THREE_HOPS, store, SocialQuestions.THREE_HOPS, graph.pairs(PEOPLE_FOR_THREE_HOPS)),
        Round.of(Line.TRIANGLES, store, SocialQuestions.TRIANGLES, people),
        new Round(
            Line.SHORTEST_PATH,
            graph.pairs(PATHS),
            (ends, rows) ->
                rows.row(
                    Integer.toString(store.distance(ends.x(), ends.y(), SocialGraph.FOLLOWS)))),
        Round.of(Line.LIMIT, store, SocialQuestions.LIMIT, graph.celebrities(CELEBRITIES)));
  }

  /** The writes go to the people who are read, under another predicate, so the answers stay. */
  private static void readDuringWrites(Bench bench, Store store, List<Arguments> people) {
    store.isolateReads();
    AtomicInteger visits = new AtomicInteger();
    Runnable write =
        () -> {
          int visit = visits.getAndIncrement();
          Term person = people.get(visit % people.size()).x();
          store.commit(Quad.of(person, SocialGraph.VISITS, iri("http://social.example/" + visit)));
        };
    ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
    try {
      Future<?> writes =
          writer.scheduleAtFixedRate(write, 0, MILLIS_BETWEEN_COMMITS, TimeUnit.MILLISECONDS);
      bench.time(
          Bench.SHORT_WARM_UP,
          List.of(Round.of(Line.DURING_WRITES, store, SocialQuestions.TWO_HOPS, people)));
      if (!writes.cancel(false)) {
        writes.get();
      }
      writer.shutdown();
      writer.awaitTermination(1, TimeUnit.MINUTES);
    } catch (ExecutionException | InterruptedException e) {
      throw new IllegalStateException("The writes beside the reads failed", e);
    } finally {
      writer.shutdownNow();
    }
  }
}
