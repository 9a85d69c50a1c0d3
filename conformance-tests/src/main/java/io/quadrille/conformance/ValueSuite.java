package io.quadrille.conformance;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.typed;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Filter;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Order and filters go by value, whichever of the engine and the backend applies them. */
@Covers(Clause.VALUE_ORDER)
abstract class ValueSuite extends Suite {
  private static final Term NAN = typed("NaN", "double");
  private static final Term NOON_IN_INDIA = typed("2020-01-01T12:00:00+05:30", "dateTime");
  private static final Term SEVEN_WITHOUT_ZONE = typed("2020-01-01T07:00:00", "dateTime");
  private static final Term NANOSECOND_PAST_SEVEN =
      typed("2020-01-01T07:00:00.000000001Z", "dateTime");

  static final List<Term> ASCENDING =
      List.of(
          typed("-INF", "double"),
          literal(-1),
          typed("0.1", "decimal"),
          typed("0.1", "double"),
          typed("1", "int"),
          typed("01", "integer"),
          literal(1),
          literal(2.5),
          literal(9),
          literal(10),
          literal(100),
          typed("9007199254740992", "double"),
          literal(9_007_199_254_740_993L),
          typed("1180591620717411303424", "integer"),
          NAN,
          typed("2020-01-01", "date"),
          NOON_IN_INDIA,
          SEVEN_WITHOUT_ZONE,
          NANOSECOND_PAST_SEVEN,
          literal(false),
          literal(true),
          literal("10"),
          literal("9"),
          literal("B"),
          literal("a"),
          literal("a", "en"),
          literal("a\nb"),
          literal("a_b"),
          literal("\uffff"),
          literal("\ud83d\ude00"),
          typed("300", "byte"),
          literal("a", iri("custom")),
          iri("a"),
          iri("ab"),
          blankNode("a"));

  @BeforeEach
  final void addValues() {
    List<Quad> quads =
        new ArrayList<>(
            ASCENDING.stream().map(value -> Quad.of(iri("s"), iri("p"), value)).toList());
    Collections.shuffle(quads, new Random(1));
    add(quads);
  }

  @Test
  void oneTotalOrderCoversEveryKindOfTerm() {
    Variable value = new Variable("value");
    assertEquals(ASCENDING, values().order().toList());
    assertEquals(ASCENDING.subList(0, 10), values().order().limit(10).toList());
    assertEquals(
        ASCENDING,
        graph().match(pattern("s p ?value")).orderBy(value).toList().stream()
            .map(row -> row.get(value))
            .toList());
  }

  @Test
  void numbersCompareExactlyAndAcrossTypes() {
    assertPasses(
        List.of(literal(2.5), literal(9)),
        Filter.greaterThan(literal(2)),
        Filter.lessThan(literal(10)));
    assertPasses(
        List.of(typed("1", "int"), typed("01", "integer"), literal(1)),
        Filter.equalTo(literal(1.0)));
    assertPasses(
        List.of(typed("0.1", "double")),
        Filter.greaterThan(typed("0.1", "decimal")),
        Filter.lessThan(literal(1)));
    assertPasses(
        List.of(literal(9_007_199_254_740_993L), typed("1180591620717411303424", "integer")),
        Filter.atLeast(literal(9_007_199_254_740_993L)));
    assertPasses(List.of(), Filter.equalTo(NAN));
  }

  @Test
  void timesCompareAcrossZonesToTheNanosecond() {
    assertPasses(List.of(NOON_IN_INDIA), Filter.equalTo(typed("2020-01-01T06:30:00Z", "dateTime")));
    assertPasses(List.of(NANOSECOND_PAST_SEVEN), Filter.greaterThan(SEVEN_WITHOUT_ZONE));
  }

  @Test
  void aComparisonPassesOnlyTermsOfItsBoundsGroup() {
    assertPasses(
        List.of(literal("10"), literal("9"), literal("B"), literal("a")),
        Filter.atMost(literal("a")));
    assertPasses(List.of(literal("\ud83d\ude00")), Filter.greaterThan(literal("\uffff")));
    assertPasses(List.of(literal("a", "en")), Filter.atLeast(literal("", "en")));
    assertPasses(List.of(literal("a", iri("custom"))), Filter.atLeast(literal("", iri("custom"))));
    assertPasses(List.of(literal(false)), Filter.lessThan(literal(true)));
    assertPasses(List.of(iri("ab")), Filter.greaterThan(iri("a")));
  }

  @Test
  void aRegexIsFoundInTextAndOnRequestInReferences() {
    assertPasses(List.of(literal("10")), Filter.regex("^10|true|T07"));
    assertPasses(List.of(literal("a\nb"), literal("a_b")), Filter.regex("b"));
    assertPasses(
        List.of(literal("a\nb"), literal("a_b"), iri("ab")), Filter.regexWithReferences("b"));
  }

  @Test
  void likeMatchesWholeTextsAndStopsAtLineFeeds() {
    assertPasses(List.of(literal("a_b"), iri("ab")), Filter.like("a%b"));
    assertPasses(List.of(literal("a_b")), Filter.like("a?b"));
    assertPasses(List.of(), Filter.like("a_"));
    assertPasses(List.of(), Filter.like("b"));
    assertPasses(List.of(), Filter.like(""));
    assertPasses(ASCENDING, Filter.like("%"));
  }

  private Traversal values() {
    return graph().v(iri("s")).out(iri("p"));
  }

  private void assertPasses(List<Term> expected, Filter... filters) {
    Traversal passing = values();
    for (Filter filter : filters) {
      passing = passing.filter(filter);
    }
    assertSameBag(expected, passing.toList(), List.of(filters));
  }
}
