package io.quadrille.benchmarks.trial;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Times work with JMH. It does not fork: the JVM belongs to one contender already, and a fork for
 * each line would have to load the store again.
 */
public final class Stopwatch {
  /** Odd, so that a median is one of them. */
  private static final int PASSES = 7;

  /** Work that outlasts this many iterations gets fewer passes. */
  private static final int SLOW_WORK = 4;

  private static final int SLOW_PASSES = 3;

  private static volatile LongSupplier current = () -> 0;

  private final Duration iteration;

  Stopwatch(Duration iteration) {
    this.iteration = iteration;
  }

  record Task(int threads, LongSupplier work) {}

  /** What JMH runs. */
  public static class Work {
    public Work() {}

    @Benchmark
    public long run() {
      return current.getAsLong();
    }
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Runs the first work once, and the other until so many iterations' time has passed. */
  void warmUp(int iterations, Runnable first, Runnable again) {
    long end = System.nanoTime() + iterations * iteration.toNanos();
    first.run();
    while (System.nanoTime() - end < 0) {
      again.run();
    }
  }

  void warmUp(int iterations, Task task) {
    run(Mode.Throughput, task.threads(), iterations, task.work());
  }

  /**
   * For each task, the calls a second that its threads make together: the median of several passes.
   * The tasks take turns, so that a slow spell of the machine does not fall on one of them alone.
   */
  double[] rates(List<Task> tasks) {
    double[][] rates = new double[tasks.size()][PASSES];
    int passes = PASSES;
    for (int pass = 0; pass < passes; pass++) {
      for (int i = 0; i < rates.length; i++) {
        Task task = tasks.get(i);
        rates[i][pass] = run(Mode.Throughput, task.threads(), 1, task.work()).getMean();
      }
      if (rates.length == 1 && rates[0][0] * SLOW_WORK * (double) iteration.toNanos() < 1e9) {
        passes = SLOW_PASSES;
      }
    }
    double[] medians = new double[rates.length];
    for (int i = 0; i < rates.length; i++) {
      Arrays.sort(rates[i], 0, passes);
      medians[i] = rates[i][passes / 2];
    }
    return medians;
  }

  /** The seconds of single calls. */
  Statistics samples(LongSupplier work) {
    return run(Mode.SampleTime, 1, 2 * PASSES, work);
  }

  private Statistics run(Mode mode, int threads, int iterations, LongSupplier work) {
    current = work;
    TimeValue time = TimeValue.nanoseconds(iteration.toNanos());
    try {
      return new Runner(
              new OptionsBuilder()
                  .include(Work.class.getCanonicalName())
                  .forks(0)
                  .mode(mode)
                  .timeUnit(TimeUnit.SECONDS)
                  .threads(threads)
                  .syncIterations(threads > 1)
                  .warmupIterations(0)
                  .measurementIterations(iterations)
                  .measurementTime(time)
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build())
          .runSingle()
          .getPrimaryResult()
          .getStatistics();
    } catch (RunnerException e) {
      throw new IllegalStateException("A measurement failed", e);
    }
  }
}
