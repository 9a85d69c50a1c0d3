package io.quadrille.conformance;

import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Query;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.conformance.internal.data.Notation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** A suite of examples on one small graph, whose answers are written out. */
abstract class ExampleSuite extends Suite {
  @BeforeEach
  final void addPeople() {
    add(
        """
        ann follows bo, ann follows cy, bo follows cy, cy follows di, ed follows ed
        ann knows bo work, ann knows bo home, bo knows cy work, cy knows ed
        ann age 9, bo age 10, cy age 100
        ann phone '1', ann phone '2'
        """);
  }

  final Traversal v(String starts) {
    return graph().v(terms(starts));
  }

  /** Asserts the rows, in {@link Notation} and in any order. */
  static void assertRows(String expected, Traversal traversal) {
    List<Map<String, Term>> rows = Notation.rows(expected);
    assertResults(expected, traversal.rows());
    assertSameBag(
        rows.stream().map(row -> requireNonNull(row.get(Row.NODE))).toList(),
        traversal.toList(),
        traversal);
    assertEquals(rows.size(), traversal.count());
  }

  static void assertResults(String expected, Query<Row> query) {
    assertSameBag(
        Notation.rows(expected), query.toList().stream().map(Row::toMap).toList(), "rows");
    assertEquals(Notation.rows(expected).size(), query.count());
  }

  static void assertSequence(String expected, Query<Row> query) {
    assertEquals(Notation.rows(expected), query.toList().stream().map(Row::toMap).toList());
  }
}
