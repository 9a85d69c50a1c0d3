package io.quadrille.backend.sql.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jooq.Comparator.EQUALS;
import static org.jooq.Comparator.GREATER;
import static org.jooq.Comparator.GREATER_OR_EQUAL;
import static org.jooq.Comparator.LESS;
import static org.jooq.Comparator.LESS_OR_EQUAL;

import io.quadrille.Filter;
import io.quadrille.Term;
import io.quadrille.backend.sql.internal.read.Check.Subject;
import io.quadrille.backend.sql.internal.table.NodeValue;
import io.quadrille.spi.support.TermCodec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jooq.Comparator;

/**
 * A filter as checks on a node. Every term that passes the filter passes them all; if they are
 * exact, no other term does.
 */
final class FilterChecks {
  /** Longer operands stay with the engine, so that no statement outgrows a packet. */
  private static final int MAX_OPERAND_CHARS = 4096;

  private static final int MAX_INNER_RUNS = 4;
  private static final byte[] LINE_FEED = {'\n'};

  private final List<Check> checks = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private boolean exact = true;

  private FilterChecks() {}

  static FilterChecks of(Filter filter) {
    FilterChecks result = new FilterChecks();
    Term operand = filter.operand();
    if (operand.toString().length() > MAX_OPERAND_CHARS) {
      result.exact = false;
      return result;
    }
    switch (filter.kind()) {
      case LESS_THAN -> result.compare(LESS, operand);
      case AT_MOST -> result.compare(LESS_OR_EQUAL, operand);
      case EQUAL_TO -> result.compare(EQUALS, operand);
      case AT_LEAST -> result.compare(GREATER_OR_EQUAL, operand);
      case GREATER_THAN -> result.compare(GREATER, operand);
      case LIKE -> result.like(operand.text());
      // No database's regular expressions are RE2's.
      default -> result.exact = false;
    }
    return result;
  }

  List<Check> checks() {
    return checks;
  }

  /** The values of all the checks, in order. */
  List<Object> values() {
    return values;
  }

  boolean isExact() {
    return exact;
  }

  private void compare(Comparator order, Term bound) {
    byte[] encoded = TermCodec.encode(bound);
    NodeValue value = NodeValue.of(encoded);
    Instant time = value.time();
    if (value.floor() != null) {
      compareNumber(order, value, value.floor());
    } else if (time != null) {
      add(Subject.TIME, order, time.getEpochSecond(), time.getNano());
    } else if (value.truth() != null) {
      add(Subject.TRUTH, order, value.truth());
    } else if (value.textStart() != null) {
      compareText(order, encoded, value.textStart() - 1);
    } else {
      add(Subject.NOTHING, EQUALS);
    }
  }

  private void compareNumber(Comparator order, NodeValue bound, double floor) {
    // The least double is also the floor of all that is below it, so it decides nothing.
    if (Objects.equals(bound.rounded(), false) && floor > -Double.MAX_VALUE) {
      add(Subject.NUMBER, order, floor);
      return;
    }
    exact = false;
    add(
        Subject.FLOOR,
        switch (order) {
          case LESS -> LESS_OR_EQUAL;
          case GREATER -> GREATER_OR_EQUAL;
          default -> order;
        },
        floor);
    if (bound.whole() != null) {
      add(Subject.WHOLE, order, bound.whole());
    }
  }

  /** Terms of one kind, language and datatype share their first bytes, and so form a range. */
  private void compareText(Comparator order, byte[] bound, int headLength) {
    add(Subject.TERM, order, (Object) bound);
    if (order == LESS || order == LESS_OR_EQUAL) {
      add(Subject.TERM, GREATER_OR_EQUAL, (Object) Arrays.copyOf(bound, headLength));
    } else if (order != EQUALS) {
      byte[] end = Arrays.copyOf(bound, headLength + 1);
      // No UTF-8 has this byte.
      end[headLength] = (byte) 0xff;
      add(Subject.TERM, LESS, (Object) end);
    }
    if (bound[0] == TermCodec.XSD_TYPED || bound[0] == TermCodec.TYPED) {
      // The bound may be ill-typed, and then passes no well-typed literal of its datatype.
      add(Subject.UNTYPED, EQUALS);
    }
  }

  /**
   * Checks the runs of characters between the wildcards. That is exact unless the pattern counts
   * characters, has a line feed, or has several inner runs, whose order is not checked.
   */
  private void like(String pattern) {
    if (pattern.isEmpty()) {
      add(Subject.NOTHING, EQUALS);
    }
    if (pattern.chars().allMatch(c -> c == '%')) {
      return;
    }
    List<byte[]> runs =
        Stream.of(pattern.split("[%?]", -1)).map(run -> run.getBytes(UTF_8)).toList();
    int length = runs.stream().mapToInt(run -> run.length).sum();
    byte[] first = runs.get(0);
    add(Subject.LENGTH, runs.size() == 1 ? EQUALS : GREATER_OR_EQUAL, length);
    if (first.length > 0) {
      add(Subject.START, EQUALS, first.length, first);
    }
    if (runs.size() == 1) {
      return;
    }
    byte[] last = runs.get(runs.size() - 1);
    if (last.length > 0) {
      add(Subject.END, EQUALS, last.length, last);
    }
    List<byte[]> inner =
        runs.subList(1, runs.size() - 1).stream().filter(run -> run.length > 0).toList();
    for (byte[] run : inner.subList(0, Math.min(inner.size(), MAX_INNER_RUNS))) {
      add(Subject.POSITION, GREATER, run, first.length, first.length + last.length);
    }
    exact = inner.size() <= 1 && pattern.indexOf('?') < 0 && pattern.indexOf('\n') < 0;
    if (exact) {
      add(Subject.POSITION, EQUALS, LINE_FEED, 0, 0);
    }
  }

  private void add(Subject subject, Comparator order, Object... operands) {
    checks.add(new Check(subject, order));
    Collections.addAll(values, operands);
  }
}
