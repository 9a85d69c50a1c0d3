package io.quadrille;

import io.quadrille.internal.value.SortKey;
import io.quadrille.internal.value.TextPatterns;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A test of a term's value. Immutable and thread-safe. */
public final class Filter implements Predicate<Term> {
  private final String description;
  private final Predicate<Term> test;

  private Filter(String description, Predicate<Term> test) {
    this.description = description;
    this.test = test;
  }

  public static Filter lessThan(Term bound) {
    return comparison("<", bound, order -> order < 0);
  }

  public static Filter atMost(Term bound) {
    return comparison("<=", bound, order -> order <= 0);
  }

  /** Passes every spelling of the value: 1 passes {@code "01"} and {@code "1.0E0"}. */
  public static Filter equalTo(Term value) {
    return comparison("=", value, order -> order == 0);
  }

  public static Filter atLeast(Term bound) {
    return comparison(">=", bound, order -> order >= 0);
  }

  public static Filter greaterThan(Term bound) {
    return comparison(">", bound, order -> order > 0);
  }

  /**
   * Passes literals in whose text the RE2 pattern is found; never numbers, booleans or times of
   * day.
   *
   * @throws QueryException if the pattern is not valid, or too large
   */
  public static Filter regex(String pattern) {
    Predicate<Term> found = TextPatterns.regex(pattern);
    return new Filter("regex " + pattern, term -> term instanceof Literal && found.test(term));
  }

  /** As {@link #regex}, and also on the bare text of IRIs and blank nodes. */
  public static Filter regexWithReferences(String pattern) {
    return new Filter("regex with references " + pattern, TextPatterns.regex(pattern));
  }

  /**
   * Matches the whole text of what {@link #regexWithReferences} covers: {@code %} is any run and
   * {@code ?} one character, neither a line feed. The empty pattern passes nothing, and one of only
   * {@code %} every term.
   */
  public static Filter like(String pattern) {
    return new Filter("like " + pattern, TextPatterns.like(pattern));
  }

  @Override
  public boolean test(Term term) {
    return test.test(term);
  }

  @Override
  public String toString() {
    return description;
  }

  private static Filter comparison(String operator, Term bound, IntPredicate accepts) {
    SortKey limit = SortKey.of(bound);
    return new Filter(
        operator + " " + bound,
        term -> {
          SortKey key = SortKey.of(term);
          return key.isComparableWith(limit) && accepts.test(key.compareValues(limit));
        });
  }
}
