package io.quadrille.benchmarks.trial;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Quad;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.FilmQuestions;
import io.quadrille.benchmarks.data.Films;
import io.quadrille.benchmarks.data.Question;
import io.quadrille.benchmarks.store.QuadrilleStore;
import io.quadrille.benchmarks.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.util.Statistics;

/** The measurements on the films. */
final class FilmSuite {
  private static final int WRITERS = 8;

  private final Bench bench;
  private final Inputs inputs;
  private final List<Arguments> pairs;
  private final List<Arguments> pairsOfFirstCopy;
  private final int copies;
  private final AtomicLong serial = new AtomicLong();

  FilmSuite(Bench bench, Inputs inputs, int copies) throws IOException {
    this.bench = bench;
    this.inputs = inputs;
    this.copies = copies;
    this.pairs = Films.pairs(inputs.data(), copies);
    this.pairsOfFirstCopy = Films.pairs(inputs.data(), 1);
  }

  /** Every line. */
  void run() {
    boolean ours = bench.contender().isOurs();
    try (Store store = bench.open()) {
      bench.load(store, () -> store.load(inputs.films(0, copies)));
      List<Round> spread = shortQueries(store, pairs, Line.FILMS, Line.BOTH, Line.CO_STARS);
      timeQueries(store, spread, ours ? ofFirstCopy(store) : List.of());
      if (ours) {
        bench.timeThreads(
            Line.ONE_READER,
            Line.TWO_READERS,
            2,
            spread.size() * pairs.size(),
            () -> spread.stream().mapToLong(Round::run).sum());
      }
      if (bench.contender().isOnDisk()) {
        timeCommits(store);
      }
      if (ours) {
        grow(store);
      }
    }
  }

  /** The queries alone, which ours too is given in SPARQL and through RDF4J's API. */
  void runSparql() {
    try (Store store = bench.openAsSail()) {
      bench.load(store, () -> store.load(inputs.films(0, copies)));
      timeQueries(
          store, shortQueries(store, pairs, Line.FILMS, Line.BOTH, Line.CO_STARS), List.of());
    }
  }

  /** The lines that are compared between sizes. */
  void runShort() {
    try (Store store = bench.open()) {
      bench.load(store, () -> store.load(inputs.films(0, copies)));
      bench.time(Bench.LONG_WARM_UP, ofFirstCopy(store));
    }
  }

  /** Streams the copies in, and times single queries for two actors' films. */
  void runStreamed() {
    Films films = new Films(inputs.data());
    try (QuadrilleStore store = (QuadrilleStore) bench.open()) {
      bench.load(store, () -> store.load(films.copies(0, copies)));
      Round round = Round.of(Line.BOTH_MEDIAN, store, FilmQuestions.BOTH, pairs);
      bench.stopwatch().warmUp(Bench.LONG_WARM_UP, () -> bench.check(round), round::run);
      Statistics seconds =
          bench
              .stopwatch()
              .samples(() -> round.runOnce((int) (serial.getAndIncrement() % pairs.size())));
      bench.record(Line.BOTH_MEDIAN, seconds.getPercentile(50));
      bench.record(Line.BOTH_99TH, seconds.getPercentile(99));
    }
  }

  private void timeQueries(Store store, List<Round> prepared, List<Round> further) {
    List<Round> rounds = new ArrayList<>(prepared);
    rounds.add(asText(Line.FILMS_TEXT, store, FilmQuestions.FILMS));
    rounds.add(asText(Line.BOTH_TEXT, store, FilmQuestions.BOTH));
    rounds.add(asText(Line.CO_STARS_TEXT, store, FilmQuestions.CO_STARS));
    rounds.addAll(further);
    bench.time(Bench.LONG_WARM_UP, rounds);
    bench.time(
        Bench.SHORT_WARM_UP,
        List.of(Round.of(Line.JOIN, store, FilmQuestions.JOIN, pairs.subList(0, 1))));
  }

  private List<Round> ofFirstCopy(Store store) {
    return shortQueries(
        store,
        pairsOfFirstCopy,
        Line.FIRST_COPY_FILMS,
        Line.FIRST_COPY_BOTH,
        Line.FIRST_COPY_CO_STARS);
  }

  private static List<Round> shortQueries(
      Store store, List<Arguments> actors, Line films, Line both, Line coStars) {
    return List.of(
        Round.of(films, store, FilmQuestions.FILMS, actors),
        Round.of(both, store, FilmQuestions.BOTH, actors),
        Round.of(coStars, store, FilmQuestions.CO_STARS, actors));
  }

  private Round asText(Line line, Store store, Question question) {
    return new Round(
        line,
        pairs,
        (actors, rows) -> store.askAsText(question, actors, serial.getAndIncrement(), rows));
  }

  private void timeCommits(Store store) {
    long others = store.quads() - serial.get();
    bench.timeThreads(Line.COMMITS, Line.COMMITS_OF_EIGHT, WRITERS, 1, () -> commit(store));
    if (store.quads() != others + serial.get()) {
      throw new IllegalStateException("The store does not have one more quad for each commit");
    }
  }

  /** Each commit names a new node, so it adds two terms as well as a quad. */
  private long commit(Store store) {
    long number = serial.getAndIncrement();
    store.commit(
        Quad.of(iri("http://films.example/new/" + number), Films.NAME, literal("No. " + number)));
    return number;
  }

  private void grow(Store store) {
    long before = store.quads();
    double seconds = Stopwatch.seconds(() -> store.load(inputs.moreFilms()));
    bench.record(Line.GROWTH_RATE, (double) (store.quads() - before) / seconds);
  }
}
