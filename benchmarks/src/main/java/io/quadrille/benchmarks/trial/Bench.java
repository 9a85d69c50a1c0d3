package io.quadrille.benchmarks.trial;

import io.quadrille.benchmarks.store.Contender;
import io.quadrille.benchmarks.store.Store;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/** A contender in its directory, and the figures taken of it so far. */
final class Bench {
  /** The iterations of warming up for a suite's first queries, and for what follows them. */
  static final int LONG_WARM_UP = 40;

  static final int SHORT_WARM_UP = 10;

  private final Contender contender;
  private final Path directory;
  private final Stopwatch stopwatch;
  private final Figures figures = new Figures();

  Bench(Contender contender, Path directory, Stopwatch stopwatch) {
    this.contender = contender;
    this.directory = directory;
    this.stopwatch = stopwatch;
  }

  Contender contender() {
    return contender;
  }

  Stopwatch stopwatch() {
    return stopwatch;
  }

  Figures figures() {
    return figures;
  }

  Store open() {
    return contender.open(directory);
  }

  Store openAsSail() {
    return contender.openAsSail(directory);
  }

  void record(Line line, double value) {
    figures.values().put(line, value);
    System.err.printf(Locale.ROOT, "  %s: %s%n", line.title(), Numbers.format(line, value));
  }

  /** Times the first load of a store, and measures what it then takes. */
  void load(Store store, Runnable load) {
    long heapBefore = Footprint.heap();
    double seconds = Stopwatch.seconds(load);
    long bytes = contender.isOnDisk() ? Footprint.disk(directory) : Footprint.heap() - heapBefore;
    store.tuneForQueries();
    long quads = store.quads();
    record(Line.LOAD, seconds);
    record(Line.LOAD_RATE, (double) quads / seconds);
    record(Line.SIZE, (double) bytes);
    figures.answers().put(Line.LOAD, new Answer(quads, 0));
  }

  /**
   * Notes the rounds' answers, and the mean time of their queries. All warm up together, so that
   * none is timed on code that was compiled for it alone.
   */
  void time(int warmUpIterations, List<Round> rounds) {
    stopwatch.warmUp(
        warmUpIterations, () -> rounds.forEach(this::check), () -> rounds.forEach(Round::run));
    double[] rates =
        stopwatch.rates(rounds.stream().map(round -> new Stopwatch.Task(1, round::run)).toList());
    for (int i = 0; i < rates.length; i++) {
      record(rounds.get(i).line(), 1 / rates[i] / rounds.get(i).arguments().size());
    }
  }

  /**
   * Notes the rates of some work on one thread and on several.
   *
   * @param units what one call of the work counts for
   */
  void timeThreads(Line alone, Line together, int threads, int units, LongSupplier work) {
    List<Stopwatch.Task> tasks =
        List.of(new Stopwatch.Task(1, work), new Stopwatch.Task(threads, work));
    tasks.forEach(task -> stopwatch.warmUp(SHORT_WARM_UP / 2, task));
    double[] rates = stopwatch.rates(tasks);
    record(alone, rates[0] * units);
    record(together, rates[1] * units);
  }

  void check(Round round) {
    figures.answers().put(round.line(), round.answer());
  }
}
