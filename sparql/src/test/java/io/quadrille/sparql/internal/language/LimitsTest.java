package io.quadrille.sparql.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.QueryException;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest extends Fixture {
  private static final QueryOptions BRIEF =
      ALL.withTimeout(Duration.ofMillis(100)).withMemoryBudget(Long.MAX_VALUE);
  private static final QueryOptions SMALL = ALL.withMemoryBudget(2 << 20);
  private static final String ENDLESS =
      numbers("a", 999) + numbers("b", 999) + numbers("c", 999) + numbers("d", 999);
  private static final String MANY = numbers("a", 200) + numbers("b", 200);

  /** Binds ?s0 to a text, and each later variable to the one before it, twice. */
  private static String doubled(String text, int times) {
    return IntStream.range(0, times)
        .mapToObj(i -> " BIND(CONCAT(?s%d, ?s%d) AS ?s%d) ".formatted(i, i, i + 1))
        .collect(Collectors.joining("", " BIND('" + text + "' AS ?s0)", ""));
  }

  static Stream<String> endless() {
    String letters = "'" + "a".repeat(60) + "!'";
    return Stream.of(
        "SELECT (COUNT(*) AS ?n) {" + ENDLESS + "}",
        "SELECT * {" + ENDLESS + "}",
        "SELECT * {" + ENDLESS + "} ORDER BY ?d LIMIT 1",
        "ASK {" + ENDLESS + " FILTER(?a + ?b + ?c + ?d < 0) }",
        "ASK { FILTER(COALESCE(EXISTS {" + ENDLESS + " FILTER(?a + ?b + ?c + ?d < 0) }, true)) }",
        "CONSTRUCT { <a> <b> <c> } {" + ENDLESS + "}",
        "SELECT (COUNT(*) AS ?n) { ?a <next>* ?b . ?c <next>+ ?d }",
        "SELECT (COUNT(*) AS ?n) { ?a ?p ?b . ?c ?q ?d . ?e ?r ?f . ?g ?s ?h FILTER(?a != ?h) }",
        "ASK { FILTER REGEX(" + letters + ", '^(.*a){25}$') }",
        "ASK { ?s <next> ?o FILTER REGEX(CONCAT(STR(?s), " + letters + "), '(.*a){25}$') }",
        "SELECT (REPLACE(" + letters + ", '(.*a){25}$', '') AS ?x) {}",
        "ASK { FILTER REGEX('', '" + "(|)".repeat(60) + "(?!)') }",
        "ASK { FILTER REGEX('', '" + "^?".repeat(60) + "(?!)') }",
        "ASK { FILTER REGEX('', '((((){9999}){9999}){9999}){9999}') }",
        "ASK {" + doubled("a", 23) + "FILTER CONTAINS(?s23, CONCAT(?s22, 'b')) }",
        "INSERT { <a> <p> <b> } WHERE {" + ENDLESS + "}");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("endless")
  void theTimeoutStopsAnything(String text) {
    chain(300);

    assertThatThrownBy(() -> outcome(text, BRIEF))
        .isInstanceOf(AbortedException.class)
        .hasMessage("The query did not finish within 100 ms");
    assertThat(graph.stats().quads()).isEqualTo(300);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { VALUES ?x { 1 2 3 } FILTER(?x > 0) }",
        "SELECT DISTINCT ?x { VALUES ?x { 1 2 3 } } LIMIT 5",
        "SELECT * { ?s <next> ?o MINUS { ?o <next> ?s } }",
        "SELECT * { <0> <next>* ?o } ORDER BY ?o",
        "CONSTRUCT WHERE { ?s ?p ?o }"
      })
  void anInterruptIsNeverAShortAnswer(String query) {
    chain(3);
    try {
      assertThatThrownBy(
              () -> SPARQL.run(graph, query, ALL, row -> Thread.currentThread().interrupt()))
          .isInstanceOfSatisfying(
              AbortedException.class,
              aborted -> assertThat(aborted.reason()).isEqualTo(AbortedException.Reason.INTERRUPT));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ASK { %s FILTER(?x = 3) }",
        "SELECT (COUNT(*) AS ?n) { %s }",
        "SELECT ?x { VALUES ?x { 3 } MINUS { %s } }",
        "INSERT { <a> <p> ?x } WHERE { %s }"
      })
  void anInterruptBeforeAnyResultFailsToo(String template) {
    org.eclipse.rdf4j.query.algebra.evaluation.function.Function interrupt =
        new org.eclipse.rdf4j.query.algebra.evaluation.function.Function() {
          @Override
          public String getURI() {
            return "test:interrupt";
          }

          @Override
          @SuppressWarnings("deprecation")
          public Value evaluate(ValueFactory values, Value... given) {
            Thread.currentThread().interrupt();
            return BooleanLiteral.TRUE;
          }
        };
    FunctionRegistry.getInstance().add(interrupt);
    try {
      assertAborted(
          template.formatted("VALUES ?x { 1 2 3 } FILTER(<test:interrupt>(?x))"),
          ALL,
          AbortedException.Reason.INTERRUPT);
    } finally {
      FunctionRegistry.getInstance().remove(interrupt);
      assertThat(Thread.interrupted()).isTrue();
    }
    assertStored();
  }

  static Stream<String> greedy() {
    String wide = doubled("a", 15);
    return Stream.of(
        "SELECT * {" + MANY + "} ORDER BY ?b",
        "SELECT DISTINCT * {" + MANY + "}",
        "SELECT ?a ?b {" + MANY + "} GROUP BY ?a ?b",
        "SELECT (COUNT(DISTINCT *) AS ?n) {" + MANY + "}",
        "SELECT (COUNT(DISTINCT ?a * 1000 + ?b) AS ?n) {" + MANY + "}",
        "SELECT (GROUP_CONCAT('0123456789') AS ?all) {" + MANY + "}",
        "SELECT (GROUP_CONCAT(DISTINCT ?a; separator='"
            + "-".repeat(9000)
            + "') AS ?all) {"
            + MANY
            + "}",
        "SELECT (MAX(CONCAT(?s15, STR(?a))) AS ?m) {" + wide + numbers("a", 200) + "} GROUP BY ?a",
        "SELECT * { { SELECT ?a {" + numbers("a", 2) + "} } OPTIONAL { SELECT * {" + MANY + "} } }",
        "SELECT * {" + numbers("a", 2) + " MINUS {" + MANY + "} }",
        "CONSTRUCT { [] <p> ?b } {" + MANY + "}",
        "ASK {" + doubled("a", 22) + "}",
        "ASK {" + wide + " BIND(REPLACE(SUBSTR(?s15, 1, 99), 'a', ?s15) AS ?x) }",
        "ASK {" + wide + " BIND(REPLACE(?s15, '.+', '" + "$0".repeat(99) + "') AS ?x) }",
        "ASK {" + doubled("€", 17) + " BIND(ENCODE_FOR_URI(?s17) AS ?x) }",
        "ASK {"
            + wide
            + IntStream.range(0, 50)
                .mapToObj(i -> " BIND(UCASE(?s15) AS ?u" + i + ")")
                .collect(Collectors.joining())
            + "}",
        "SELECT ?o {"
            + wide
            + numbers("a", 200)
            + " BIND(CONCAT(?s15, STR(?a)) AS ?x) OPTIONAL { ?x <next> ?o } }",
        "DELETE { <a> <p> ?x } WHERE {" + MANY + " BIND(?a * 1000 + ?b AS ?x) }",
        "INSERT { <a> <p> ?b } WHERE {" + MANY + "}; DELETE WHERE { <a> <p> ?o . ?o <q> ?r }");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("greedy")
  void theBudgetCoversWhatIsHeld(String text) {
    chain(150);

    assertThatThrownBy(() -> outcome(text, SMALL))
        .isInstanceOf(AbortedException.class)
        .hasMessage("The query needs more than its memory budget of 2097152 bytes");
    assertThat(graph.stats().quads()).isEqualTo(150);
  }

  @Test
  void theBudgetCoversTheNodesThatAPathHasReached() {
    chain(12_000);

    assertThat(run("SELECT * { <11000> <next>+ ?b }", SMALL)).hasSize(1000);
    assertAborted("SELECT * { <0> <next>+ ?b }", SMALL, AbortedException.Reason.MEMORY);
  }

  static Stream<String> frugal() {
    return Stream.of(
        "SELECT * {" + MANY + "}",
        "SELECT ?a {" + MANY + "} ORDER BY DESC(?b) LIMIT 10",
        "SELECT DISTINCT ?a {" + MANY + "}",
        "SELECT ?a (SUM(?b) AS ?s) (MAX(?b) AS ?m) (GROUP_CONCAT(DISTINCT ?a) AS ?c) {"
            + MANY
            + "} GROUP BY ?a",
        "SELECT * {" + MANY + " OPTIONAL { ?a <next> ?b } }",
        "SELECT * {" + numbers("a", 300) + " FILTER EXISTS { <0> <next>+ ?x FILTER(?x = <30>) } }",
        "SELECT * {"
            + numbers("a", 300)
            + " FILTER EXISTS { SELECT DISTINCT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s ORDER BY ?n } }",
        "SELECT ?a {"
            + doubled("a", 15)
            + numbers("a", 200)
            + " FILTER(STRLEN(CONCAT(?s15, STR(?a))) > 0) }",
        "INSERT { <a> <p> ?b } WHERE {" + MANY + "}");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("frugal")
  void whatStreamsOrIsGivenBackIsNotCharged(String text) {
    chain(40);

    Outcome outcome = outcome(text, SMALL);

    assertThat(outcome.results() + outcome.commit().map(Commit::added).orElse(0L)).isPositive();
  }

  @Test
  void aLongTextChangesCaseAsAShortOneDoes() {
    String text = "ΟΔΟΣ Straße ".repeat(500) + "a𐐀".repeat(1000);
    String query =
        "SELECT (UCASE(?t) AS ?u) (LCASE(?t) AS ?l) (LANG(?l) AS ?g) { BIND('%s'@el AS ?t) }";

    assertThat(column(query.formatted(text)))
        .containsExactly(text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT), "el");
    assertThat(column("SELECT (STRLEN(UCASE(?s20)) AS ?n) {" + doubled("ß", 20) + "}"))
        .containsExactly(1L << 21);
  }

  @Test
  void theLimitOnResultsAlsoBoundsASort() {
    assertThat(column("SELECT ?b {" + MANY + "} ORDER BY DESC(?b) ?a", SMALL.withLimit(2)))
        .containsExactly(199L, 199L);
  }

  static Stream<String> hugeNumbers() {
    return Stream.of(
        IntStream.range(0, 40)
            .mapToObj(i -> " BIND(?n%d * ?n%d AS ?n%d)".formatted(i, i, i + 1))
            .collect(Collectors.joining("", "BIND(99 AS ?n0)", "")),
        "FILTER('1e999999999'^^xsd:decimal + 1 > 0)",
        doubled("9", 20) + "FILTER(xsd:integer(?s20) > 0)",
        doubled("9", 20) + "FILTER(STRDT(?s20, xsd:integer) > 0)");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("hugeNumbers")
  void aNumberTooLongToParseInTimeIsRefused(String pattern) {
    assertThatThrownBy(() -> run("ASK {" + pattern + "}"))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("more than 10000 digits");
  }

  private void chain(int links) {
    hold(IntStream.range(0, links).mapToObj(i -> i + " next " + (i + 1)).toArray(String[]::new));
  }
}
