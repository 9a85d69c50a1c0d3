package io.quadrille.conformance;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.quadrille.conformance.Findings.Outcome;
import io.quadrille.conformance.Findings.Result;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.spi.Capabilities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run of the kit showed, clause by clause. {@link #toString} is the report as text. */
public final class Report {
  /** What is known of one clause. */
  public enum Verdict {
    /** Every test that applies to the store has passed. */
    KEPT,
    /** A test has failed. */
    BROKEN,
    /** The store does not claim the capability that the clause is about. */
    NOT_CLAIMED,
    /** No test has failed, but not all were run. */
    NOT_TESTED
  }

  private static final int MEBIBYTE = 1 << 20;
  private static final String INDENT = " ".repeat(25);

  private final Fixture.@Nullable Subject subject;
  private final List<Clause> clauses;
  private final List<Result> results;
  private final List<String> notes;

  Report(
      Fixture.@Nullable Subject subject,
      Set<Clause> clauses,
      List<Result> results,
      List<String> notes) {
    this.subject = subject;
    this.clauses = clauses.stream().sorted().toList();
    this.results = results;
    this.notes = List.copyOf(notes);
  }

  public Verdict verdict(Clause clause) {
    Set<Outcome> outcomes = resultsOf(clause).map(Result::outcome).collect(toSet());
    if (outcomes.contains(Outcome.FAILED)) {
      return Verdict.BROKEN;
    }
    if (outcomes.contains(Outcome.UNTESTED)
        || !resultsOf(clause).map(Result::test).collect(toSet()).equals(Catalog.testsOf(clause))) {
      return Verdict.NOT_TESTED;
    }
    return outcomes.contains(Outcome.PASSED) ? Verdict.KEPT : Verdict.NOT_CLAIMED;
  }

  /** Those of the clauses that were asked for which have this verdict. */
  public List<Clause> clauses(Verdict verdict) {
    return clauses.stream().filter(clause -> verdict(clause) == verdict).toList();
  }

  /** Whether every clause that was asked for is kept or not claimed. */
  public boolean passed() {
    return clauses(Verdict.BROKEN).isEmpty() && clauses(Verdict.NOT_TESTED).isEmpty();
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    if (subject != null) {
      lines.add("Backend: " + subject.scheme() + ":");
      lines.add("Claims: " + claims(subject.capabilities()));
    }
    lines.add("Effort: " + System.getProperty(Effort.PROPERTY, "1"));
    lines.addAll(notes);
    lines.add("");
    clauses.forEach(clause -> describe(clause, lines));
    results.stream()
        .filter(result -> result.outcome() == Outcome.FAILED)
        .forEach(
            failed ->
                lines.addAll(
                    List.of("", failed.name(), failed.detail().indent(2).stripTrailing())));
    lines.add("");
    lines.add(
        Arrays.stream(Verdict.values())
            .map(verdict -> clauses(verdict).size() + " " + words(verdict))
            .collect(joining(", ", "Clauses: ", "")));
    lines.add(
        Arrays.stream(Outcome.values())
            .map(outcome -> count(results.stream(), outcome) + " " + words(outcome))
            .collect(joining(", ", "Tests: ", "")));
    return String.join("\n", lines) + "\n";
  }

  private void describe(Clause clause, List<String> lines) {
    Verdict verdict = verdict(clause);
    lines.add(
        "%-4s %-11s %6s  %s"
            .formatted(
                clause.number(),
                verdict == Verdict.BROKEN ? verdict : words(verdict),
                count(resultsOf(clause), Outcome.PASSED) + "/" + resultsOf(clause).count(),
                clause.statement()));
    resultsOf(clause)
        .filter(
            result -> result.outcome() == Outcome.SKIPPED || result.outcome() == Outcome.UNTESTED)
        .map(result -> INDENT + words(result.outcome()) + ": " + result.detail())
        .distinct()
        .forEach(lines::add);
  }

  private Stream<Result> resultsOf(Clause clause) {
    return results.stream().filter(result -> result.clause() == clause);
  }

  private static long count(Stream<Result> results, Outcome outcome) {
    return results.filter(result -> result.outcome() == outcome).count();
  }

  private static String claims(Capabilities capabilities) {
    int bytes = capabilities.maxTermBytes();
    return "%s, %s, terms of %s"
        .formatted(
            capabilities.isDurable() ? "durable" : "not durable",
            capabilities.isShared() ? "many processes" : "one process",
            bytes % MEBIBYTE == 0 ? bytes / MEBIBYTE + " MiB" : bytes + " bytes");
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
