package io.quadrille.query.internal.sandbox;

import io.quadrille.AbortedException;
import io.quadrille.AbortedException.Reason;
import io.quadrille.QueryException;
import io.quadrille.language.QueryOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one script within its time and memory.
 *
 * <p>A script cannot hold more than its thread has allocated, so nothing is measured until that
 * could exceed the budget. Then {@link Footprint} adds up what the script can still reach, and the
 * count starts again from there. Garbage, the engine's work and the caller's results thus cost a
 * script nothing, and the measuring takes time in proportion to the allocating.
 */
public final class Watchdog {
  private static final Duration LONGEST = Duration.ofDays(36_500);
  private static final long SMALLEST_CAP = 1 << 16;

  /** A stack of a megabyte can overflow at 3,600 of these before they are fully compiled. */
  private static final int MAX_JAVA_FRAMES = 2800;

  private static final int FRAMES_PER_CALL = 20;
  private static final int FEWEST_CALLS_BETWEEN_STACK_CHECKS = 16;

  private final Duration timeout;
  private final long budget;
  private final List<Object> roots = new ArrayList<>();
  private @Nullable Object latestCollection;
  private @Nullable List<Object> collected;
  private boolean started;
  private long deadline;
  private long nextMeasurement = -1;
  private long callsUntilStackCheck = MAX_JAVA_FRAMES / FRAMES_PER_CALL;
  private @Nullable RuntimeException failure;

  public Watchdog(QueryOptions options) {
    this.timeout = options.timeout().filter(time -> time.compareTo(LONGEST) < 0).orElse(LONGEST);
    this.budget = options.memoryBudget();
  }

  /** The time that is left, which may be negative. */
  public Duration remaining() {
    return Duration.ofNanos(deadline - System.nanoTime());
  }

  /** Ends the script if it is out of time or memory, or interrupted. */
  public void check() {
    if (started) {
      checkTime();
      checkMemory();
    }
  }

  /** Ends the script with this failure, unless it was ended before. Throw what this returns. */
  public Error halt(RuntimeException cause) {
    fail(cause);
    return new Halt();
  }

  /** Ends the script as out of time. Throw what this returns. */
  public Error timedOut() {
    return abort(Reason.TIMEOUT, "The query did not finish within " + timeout.toMillis() + " ms");
  }

  /** Ends the script if something that it is about to build is larger than the whole budget. */
  public void requireBytes(long bytes) {
    if (bytes > budget) {
      throw outOfMemory();
    }
  }

  /**
   * Called as a list grows for the script: ends it if the list gets too long, or takes too long.
   */
  public void grow(int length) {
    requireElements(length);
    if (length >= 1024) {
      check();
    }
  }

  /** Counts an object as the script's while some work runs, though only Java code can reach it. */
  public <T extends @Nullable Object> T holding(Object root, Supplier<T> work) {
    roots.add(root);
    try {
      return work.get();
    } finally {
      roots.remove(roots.size() - 1);
    }
  }

  /** Counts an object as the script's from now on. */
  public void hold(Object root) {
    roots.add(0, root);
  }

  /** Starts the clock. Until then, while the library is set up, nothing is checked. */
  void start() {
    deadline = System.nanoTime() + timeout.toNanos();
    started = true;
    checkTime();
  }

  /**
   * Checks as a function is entered, and now and then the depth of the stack too. An overflow could
   * strike in the store's code, or in a class's initialiser and so break that class for good.
   */
  void checkCall() {
    check();
    if (--callsUntilStackCheck > 0) {
      return;
    }
    long depth = StackWalker.getInstance().walk(frames -> frames.limit(MAX_JAVA_FRAMES).count());
    if (depth == MAX_JAVA_FRAMES) {
      throw halt(new QueryException("Too much recursion through callbacks or getters"));
    }
    callsUntilStackCheck =
        Math.max(FEWEST_CALLS_BETWEEN_STACK_CHECKS, (MAX_JAVA_FRAMES - depth) / FRAMES_PER_CALL);
  }

  /** Counts what is given to {@link #collect} as the script's while some work runs. */
  <T extends @Nullable Object> T collecting(Supplier<T> work) {
    List<Object> outer = collected;
    collected = new ArrayList<>();
    try {
      return holding(collected, work);
    } finally {
      collected = outer;
    }
  }

  @Nullable Object collect(@Nullable Object value) {
    if (collected != null && value != null) {
      collected.add(value);
    }
    return value;
  }

  /** Counts a map or a set that may still be inside its constructor, in place of the last one. */
  void holdCollection(@Nullable Object collection) {
    latestCollection = collection;
  }

  /** Notes why the script ends. The first reason stands. */
  void fail(RuntimeException cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  void throwIfFailed() {
    if (failure != null) {
      throw failure;
    }
  }

  long maxCharacters() {
    return cap(budget / 16, 1 << 26);
  }

  long maxElements() {
    return cap(budget / 32, 1 << 25);
  }

  void requireCharacters(double length) {
    if (length > (double) maxCharacters()) {
      throw tooLarge("A string", maxCharacters() + " characters");
    }
  }

  void requireElements(double length) {
    if (length > (double) maxElements()) {
      throw tooLarge("An array", maxElements() + " elements");
    }
  }

  Error tooLarge(String what, String limit) {
    return abort(Reason.MEMORY, what + " in a script may have at most " + limit);
  }

  void checkTime() {
    // Rhino closes open iterators as a halt passes, which must not let the script run on.
    if (failure != null) {
      throw new Halt();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw abort(Reason.INTERRUPT, "The thread was interrupted");
    }
    if (System.nanoTime() - deadline >= 0) {
      throw timedOut();
    }
  }

  private void checkMemory() {
    long allocated = Allocations.ofThisThread();
    if (nextMeasurement < 0) {
      measureAfter(budget);
    } else if (allocated >= nextMeasurement) {
      List<Object> all = new ArrayList<>(roots);
      if (latestCollection != null) {
        all.add(latestCollection);
      }
      long held = Footprint.of(all, budget, this::checkTime);
      requireBytes(held);
      measureAfter(Math.max(budget - held, budget / 4));
    }
  }

  private void measureAfter(long bytes) {
    nextMeasurement = Allocations.ofThisThread() + Math.min(bytes, Long.MAX_VALUE / 2);
  }

  private Error outOfMemory() {
    return abort(
        Reason.MEMORY, "The script needs more than its memory budget of " + budget + " bytes");
  }

  private Error abort(Reason reason, String message) {
    return halt(new AbortedException(reason, message));
  }

  private static long cap(long share, long largest) {
    return Math.max(SMALLEST_CAP, Math.min(share, largest));
  }
}
