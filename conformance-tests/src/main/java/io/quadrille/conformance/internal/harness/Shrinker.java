package io.quadrille.conformance.internal.harness;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Cuts a failing {@link Trial} down until no further cut leaves it failing. */
public final class Shrinker {
  /** Each attempt takes a store, and the test must end before its timeout hides the result. */
  private static final int MOST_ATTEMPTS = 1_000;

  private static final Duration MOST_TIME = Duration.ofMinutes(1);
  private static final int SHOWN_ITEMS = 30;

  private final Fixture fixture;
  private final long start = System.nanoTime();
  private int attempts;

  private Shrinker(Fixture fixture) {
    this.fixture = fixture;
  }

  /** Runs the trial on an empty store. A failure tells the smallest trial that also fails. */
  public static void check(Trial trial, Fixture fixture) {
    fixture.startAfresh();
    check(() -> trial, fixture, () -> trial.run(fixture));
  }

  /** For a check that shares its store with others, and that the trial repeats on its own. */
  public static void check(Supplier<Trial> trial, Fixture fixture, Runnable check) {
    Optional<Throwable> failure = failureOf(check);
    if (failure.isPresent()) {
      throw new Shrinker(fixture).shrink(trial.get(), failure.get());
    }
  }

  /** The list without all of it, without each half, each quarter, and so on to each single item. */
  public static <T> Stream<List<T>> cuts(List<T> items) {
    int size = items.size();
    return IntStream.iterate(size, cut -> cut > 0, cut -> cut == 1 ? 0 : (cut + 1) / 2)
        .boxed()
        .flatMap(
            cut ->
                IntStream.iterate(0, from -> from < size, from -> from + cut)
                    .mapToObj(from -> new int[] {from, Math.min(size, from + cut)}))
        .map(
            range ->
                Stream.concat(
                        items.subList(0, range[0]).stream(), items.subList(range[1], size).stream())
                    .toList());
  }

  /** The list with another item at one index. */
  public static <T> List<T> with(List<T> items, int index, T item) {
    List<T> changed = new ArrayList<>(items);
    changed.set(index, item);
    return changed;
  }

  /** The list as text, of which only the start if it is long. */
  public static String brief(List<?> items) {
    String end =
        items.size() > SHOWN_ITEMS ? " and " + (items.size() - SHOWN_ITEMS) + " more]" : "]";
    return items.stream().limit(SHOWN_ITEMS).map(Object::toString).collect(joining(", ", "[", end));
  }

  private AssertionError shrink(Trial original, Throwable first) {
    Trial smallest = original;
    Throwable failure = first;
    Iterator<Trial> candidates = smallest.smaller().iterator();
    String heading = "The shortest case that still fails:";
    while (candidates.hasNext()) {
      if (!prepareAttempt()) {
        heading = "The shortest failing case that " + attempts + " attempts found:";
        break;
      }
      Trial candidate = candidates.next();
      Optional<Throwable> again = failureOf(() -> candidate.run(fixture));
      if (again.isPresent()) {
        smallest = candidate;
        failure = again.get();
        candidates = smallest.smaller().iterator();
      }
    }
    return new AssertionError(heading + "\n" + smallest + "\n" + Seeds.problem(failure), failure);
  }

  private boolean prepareAttempt() {
    if (attempts == MOST_ATTEMPTS || System.nanoTime() - start > MOST_TIME.toNanos()) {
      return false;
    }
    attempts++;
    try {
      fixture.startAfresh();
      fixture.store();
      return true;
    } catch (RuntimeException noStore) {
      // That is no failure of the candidate, and must not replace the one that was found.
      return false;
    }
  }

  private static Optional<Throwable> failureOf(Runnable check) {
    try {
      check.run();
      return Optional.empty();
    } catch (TestAbortedException notTested) {
      throw notTested;
    } catch (AssertionError | RuntimeException failure) {
      return Optional.of(failure);
    }
  }
}
