package io.quadrille.internal.value;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.internal.text.Unicode;
import java.time.Instant;
import java.time.OffsetDateTime;

/** A term with its value read once, so that it can be compared many times. */
public final class SortKey implements Comparable<SortKey> {
  /** The groups of the total order, first to last. */
  private enum Group {
    NUMBER,
    TIME,
    BOOLEAN,
    TEXT,
    OTHER_LITERAL,
    IRI,
    BLANK_NODE
  }

  private final Term term;
  private final Group group;
  private final Object value;

  private SortKey(Term term, Group group, Object value) {
    this.term = term;
    this.group = group;
    this.value = value;
  }

  public static SortKey of(Term term) {
    if (!(term instanceof Literal literal)) {
      return new SortKey(term, term instanceof Iri ? Group.IRI : Group.BLANK_NODE, term.text());
    }
    if (literal.isPlain() || !literal.language().isEmpty()) {
      return new SortKey(term, Group.TEXT, term.text());
    }
    Number number = Numbers.parse(literal);
    if (number != null) {
      return new SortKey(term, Group.NUMBER, number);
    }
    OffsetDateTime time = Times.parse(literal);
    if (time != null) {
      return new SortKey(term, Group.TIME, time.toInstant());
    }
    Boolean truth = Booleans.parse(literal);
    return truth == null
        ? new SortKey(term, Group.OTHER_LITERAL, term.text())
        : new SortKey(term, Group.BOOLEAN, truth);
  }

  /** Whether text filters apply: to every term but numbers, booleans and times of day. */
  public boolean hasText() {
    return value instanceof String || (term instanceof Literal literal && Times.isDate(literal));
  }

  /** Whether a filter can compare the two. Unlike sorting, it does so only within one kind. */
  public boolean isComparableWith(SortKey other) {
    if (group != other.group) {
      return false;
    }
    if (value instanceof Number a && other.value instanceof Number b) {
      return !Numbers.isNaN(a) && !Numbers.isNaN(b);
    }
    return !(value instanceof String) || compareTypes(other) == 0;
  }

  /** Compares the values of two keys of one group, whatever their spelling. */
  public int compareValues(SortKey other) {
    return switch (group) {
      case NUMBER -> Numbers.compare((Number) value, (Number) other.value);
      case TIME -> ((Instant) value).compareTo((Instant) other.value);
      case BOOLEAN -> ((Boolean) value).compareTo((Boolean) other.value);
      case TEXT, OTHER_LITERAL, IRI, BLANK_NODE ->
          Unicode.compare((String) value, (String) other.value);
    };
  }

  /** By group, then value, then language tag, datatype and lexical form. */
  @Override
  public int compareTo(SortKey other) {
    if (group != other.group) {
      return group.compareTo(other.group);
    }
    int order = compareValues(other);
    order = order != 0 ? order : compareTypes(other);
    return order != 0 ? order : Unicode.compare(term.text(), other.term.text());
  }

  private int compareTypes(SortKey other) {
    if (term instanceof Literal a && other.term instanceof Literal b) {
      int order = a.language().compareTo(b.language());
      return order != 0 ? order : Unicode.compare(a.datatype().text(), b.datatype().text());
    }
    return 0;
  }
}
