package io.quadrille;

import static java.util.Objects.requireNonNull;

import io.quadrille.internal.value.SortKey;
import io.quadrille.internal.value.TextPatterns;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A test of a term's value. Immutable and thread-safe. */
public final class Filter implements Predicate<Term> {
  /** The kinds of filter, for a backend that applies them itself. Later releases may add more. */
  public enum Kind {
    LESS_THAN,
    AT_MOST,
    EQUAL_TO,
    AT_LEAST,
    GREATER_THAN,
    REGEX,
    REGEX_WITH_REFERENCES,
    LIKE,
    /** A function of the application, which is never offered to a backend. */
    CUSTOM
  }

  private final Kind kind;
  private final Term operand;
  private final Predicate<Term> test;

  private Filter(Kind kind, Term operand, Predicate<Term> test) {
    this.kind = kind;
    this.operand = operand;
    this.test = test;
  }

  public static Filter lessThan(Term bound) {
    return comparison(Kind.LESS_THAN, bound, order -> order < 0);
  }

  public static Filter atMost(Term bound) {
    return comparison(Kind.AT_MOST, bound, order -> order <= 0);
  }

  /** Passes every spelling of the value: 1 passes {@code "01"} and {@code "1.0E0"}. */
  public static Filter equalTo(Term value) {
    return comparison(Kind.EQUAL_TO, value, order -> order == 0);
  }

  public static Filter atLeast(Term bound) {
    return comparison(Kind.AT_LEAST, bound, order -> order >= 0);
  }

  public static Filter greaterThan(Term bound) {
    return comparison(Kind.GREATER_THAN, bound, order -> order > 0);
  }

  /**
   * Passes literals in whose text the RE2 pattern is found; never numbers, booleans or times of
   * day.
   *
   * @throws QueryException if the pattern is not valid, or too large
   */
  public static Filter regex(String pattern) {
    Predicate<Term> found = TextPatterns.regex(pattern);
    return new Filter(
        Kind.REGEX, Term.literal(pattern), term -> term instanceof Literal && found.test(term));
  }

  /** As {@link #regex}, and also on the bare text of IRIs and blank nodes. */
  public static Filter regexWithReferences(String pattern) {
    return new Filter(
        Kind.REGEX_WITH_REFERENCES, Term.literal(pattern), TextPatterns.regex(pattern));
  }

  /**
   * Matches the whole text of what {@link #regexWithReferences} covers: {@code %} is any run and
   * {@code ?} one character, neither a line feed. The empty pattern passes nothing, and one of only
   * {@code %} every term.
   */
  public static Filter like(String pattern) {
    return new Filter(Kind.LIKE, Term.literal(pattern), TextPatterns.like(pattern));
  }

  /**
   * Passes the terms that a function accepts. It may be asked about any term of the store, at any
   * point of a plan and more than once, so it must have no effects and always answer alike.
   *
   * @param description what a plan shows for it
   */
  public static Filter custom(String description, Predicate<Term> test) {
    return new Filter(Kind.CUSTOM, Term.literal(description), requireNonNull(test, "test"));
  }

  public Kind kind() {
    return kind;
  }

  /** A comparison's bound, or a text filter's pattern or a description as a plain string. */
  public Term operand() {
    return operand;
  }

  @Override
  public boolean test(Term term) {
    return test.test(term);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + operand;
  }

  private static Filter comparison(Kind kind, Term bound, IntPredicate accepts) {
    SortKey limit = SortKey.of(bound);
    return new Filter(
        kind,
        bound,
        term -> {
          SortKey key = SortKey.of(term);
          return key.isComparableWith(limit) && accepts.test(key.compareValues(limit));
        });
  }
}
