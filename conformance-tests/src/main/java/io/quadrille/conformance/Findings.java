package io.quadrille.conformance;

import io.quadrille.conformance.internal.harness.Fixture;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects how the tests of one run end. Thread-safe. */
final class Findings {
  enum Outcome {
    PASSED,
    FAILED,
    /** The store does not claim what the test checks. */
    SKIPPED,
    /** The test could not get the store that it needs. */
    UNTESTED
  }

  /**
   * The end of one test, or of one of its rounds.
   *
   * @param detail the failure, or the reason for not testing
   */
  record Result(Clause clause, Method test, String name, Outcome outcome, String detail) {}

  private final List<Result> results = new CopyOnWriteArrayList<>();
  private final Consumer<Result> listener;
  private volatile Fixture.@Nullable Subject subject;
  private boolean wasOffered;
  private boolean tookAny;

  Findings(Consumer<Result> listener) {
    this.listener = listener;
  }

  void add(Result result) {
    results.add(result);
    listener.accept(result);
  }

  void concern(Fixture.Subject subject) {
    this.subject = subject;
  }

  /** Notes that a test has offered joins to the store. */
  synchronized void offered(boolean taken) {
    wasOffered = true;
    tookAny |= taken;
  }

  synchronized Report report(Set<Clause> clauses, List<String> notes) {
    List<String> all = new ArrayList<>(notes);
    if (wasOffered) {
      all.add(tookAny ? "Joins: taken by the store" : "Joins: none taken, so the engine ran them");
    }
    return new Report(subject, clauses, List.copyOf(results), all);
  }
}
