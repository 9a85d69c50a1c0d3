package io.quadrille.sparql.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.quadrille.Quad;
import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.language.Outcome;
import io.quadrille.language.ResultStyle;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsTest extends Fixture {
  @Test
  void relativeIrisAreTheStoredOnes() {
    hold("/en/alien /film/film/directed_by /en/scott", "/en/scott ../odd%zz x g");
    graph.add(Quad.of(Term.iri("/en/scott"), Term.iri("name"), Term.literal("Ridley Scott")));

    assertThat(run("SELECT ?n WHERE { ?f </film/film/directed_by> ?d . ?d <name> ?n }"))
        .containsExactly(Map.of("n", "Ridley Scott"));
    assertThat(column("PREFIX f: </film/film/> SELECT ?f { ?f f:directed_by ?d }"))
        .containsExactly("</en/alien>");
    assertThat(column("SELECT ?p FROM <g> { ?s ?p ?o }")).containsExactly("<../odd%zz>");
    assertThat(column("SELECT ?o { ?s <../odd%zz> ?o }")).containsExactly("<x>");
    assertThat(column("SELECT (IRI('name') AS ?i) {}")).containsExactly("<name>");
  }

  @Test
  void aBaseOfTheTextsOwnResolvesIrisAndPrefixes() {
    assertThat(
            column(
                "BASE <http://x/a/b> PREFIX p: <c/> BASE <../d/> SELECT ?v"
                    + " { VALUES ?v { p:e <f> } } "))
        .containsExactly("<http://x/a/c/e>", "<http://x/d/f>");
    assertThat(column("BASE <http://x/> SELECT (IRI('y') AS ?v) {}"))
        .containsExactly("<http://x/y>");
  }

  @Test
  void aRowKeepsTheOrderOfTheProjectionAndLeavesOutWhatIsUnbound() {
    hold("s p o");

    assertThat(run("SELECT ?o ?none ?s ?p { ?s ?p ?o }").toString())
        .isEqualTo("[{o=<o>, s=<s>, p=<p>}]");
    assertThat(run("SELECT * { ?z ?y ?x BIND(1/0 AS ?e) }").toString())
        .isEqualTo("[{z=<s>, y=<p>, x=<o>}]");
  }

  static Stream<Arguments> terms() {
    return Stream.of(
        arguments(Term.iri("a"), "<a>", Map.of("@id", "a")),
        arguments(Term.iri("a b"), "<a b>", Map.of("@id", "a b")),
        arguments(Term.blankNode("b1"), "_:b1", Map.of("@id", "_:b1")),
        arguments(Term.literal("text"), "text", "text"),
        arguments(Term.literal("chat", "fr"), "chat", Map.of("@value", "chat", "@language", "fr")),
        arguments(Term.literal(7), 7L, 7L),
        arguments(Term.literal(2.5), 2.5, 2.5),
        arguments(Term.literal(true), true, true),
        arguments(
            Term.literal("1", Term.iri("unit")),
            "\"1\"^^<unit>",
            Map.of("@value", "1", "@type", "unit")));
  }

  @ParameterizedTest
  @MethodSource("terms")
  void aTermIsShownAsItIsStoredInAnyPosition(Term term, Object json, Object jsonLd) {
    graph.add(Quad.of(term, term, term));

    assertThat(run("SELECT * { ?s ?p ?o }"))
        .containsExactly(Map.of("s", json, "p", json, "o", json));
    assertThat(run("CONSTRUCT WHERE { ?s ?p ?o }", ALL.withStyle(ResultStyle.JSON_LD)))
        .containsExactly(Map.of("subject", jsonLd, "predicate", jsonLd, "object", jsonLd));
  }

  @Test
  void aValueThatNoStoreHoldsIsShownAsItWasComputed() {
    assertThat(column("SELECT (<quadrille:nothing> AS ?x) {}"))
        .containsExactly("<quadrille:nothing>");
  }

  @Test
  void aFilterMayListItsValues() {
    hold("a p b", "c p d");

    assertThat(column("SELECT ?o { ?s ?p ?o FILTER(?s IN (1, <a>)) }")).containsExactly("<b>");
    assertThat(column("SELECT ?o { ?s ?p ?o FILTER(?s NOT IN (<x>, <a>)) }"))
        .containsExactly("<d>");
  }

  @Test
  void askGivesOneBoolean() {
    hold("a p b", "a p c");

    assertThat(run("ASK { <a> <p> ?x }")).containsExactly(true);
    assertThat(run("ASK { <b> <p> ?x }")).containsExactly(false);
    assertThat(outcome("ASK { ?s ?p ?o }", ALL.withLimit(1)))
        .isEqualTo(new Outcome(1, false, List.of()));
  }

  @Test
  void triplesAreDistinctAndLegal() {
    hold("a p b", "a q c", "a p b g");

    assertThat(
            run(
                "CONSTRUCT { ?s <r> 1 . ?s <r> '1' . ?s <r> 1 . 'x' <r> ?s . ?s <r> ?no } { ?s ?p ?o }"))
        .containsExactlyInAnyOrder(
            Map.of("subject", "<a>", "predicate", "<r>", "object", 1L),
            Map.of("subject", "<a>", "predicate", "<r>", "object", "1"));
    assertThat(run("DESCRIBE <a> <b>")).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { ?s ?p ?o }",
        "SELECT ?s { ?s ?p ?o } ORDER BY DESC(?o)",
        "SELECT DISTINCT ?o { ?s ?p ?o. ?s ?p ?any } ORDER BY ?o LIMIT 9",
        "SELECT ?x { VALUES ?x { 0 1 2 3 4 5 } } LIMIT 3 OFFSET 1",
        "CONSTRUCT { ?s ?p ?o } { ?s ?p ?o. ?s ?p ?any }"
      })
  void theLimitSaysWhetherItKeptAnyBack(String query) {
    hold("a p b", "a p c", "a p d");

    assertThat(outcome(query, ALL.withLimit(3))).isEqualTo(new Outcome(3, false, List.of()));
    assertThat(outcome(query, ALL.withLimit(2))).isEqualTo(new Outcome(2, true, List.of()));
    assertThat(run(query, ALL.withLimit(2))).isEqualTo(run(query).subList(0, 2));
  }

  @Test
  void sortsAgreeWithSortingTheRowsAfterwards() {
    Random random = new Random(8);
    for (int round = 0; round < 40; round++) {
      List<Long> values = random.longs(1 + random.nextInt(30), -5, 10).boxed().toList();
      boolean distinct = random.nextBoolean();
      boolean down = random.nextBoolean();
      int offset = random.nextInt(4);
      int limit = random.nextInt(12);
      String query =
          "SELECT %s ?x { VALUES ?x { %s } BIND(?x * 2 AS ?y) } ORDER BY %s(%s) OFFSET %d LIMIT %d"
              .formatted(
                  distinct ? "DISTINCT" : "",
                  values.stream().map(String::valueOf).collect(Collectors.joining(" ")),
                  down ? "DESC" : "ASC",
                  List.of("?x", "?y", "?x + 1").get(random.nextInt(3)),
                  offset,
                  limit);

      assertThat(column(query))
          .as(query)
          .isEqualTo(
              (distinct ? values.stream().distinct() : values.stream())
                  .sorted(down ? Comparator.<Long>reverseOrder() : Comparator.<Long>naturalOrder())
                  .skip(offset)
                  .limit(limit)
                  .toList());
    }
  }

  @Test
  void aLargeSortMayHaveRandomKeysOrReadTheGraph() {
    hold("a p b");
    String rows = "SELECT ?a {" + numbers("a", 100) + numbers("b", 100) + "} ORDER BY ";

    assertThat(run(rows + "RAND()")).hasSize(10_000);
    assertThat(column(rows + "DESC(EXISTS { ?s ?p ?o FILTER(?a = 7) })").subList(0, 100))
        .containsOnly(7L);
  }

  @Test
  void plansAreGivenOnRequestUpToTheirLimit() {
    hold("a p b", "b q c");
    String join = "SELECT * { ?x <p> ?y . ?y <q> ?z }";

    assertThat(outcome(join, ALL).plans()).isEmpty();
    assertThat(outcome(join, ALL.withExplain()).plans())
        .singleElement()
        .satisfies(plan -> assertThat(plan.toString()).contains("<p>", "<q>", "actual 1"));
    assertThat(run(join, ALL.withExplain())).isEqualTo(run(join));
    String many = "SELECT * {" + numbers("n", 150) + "FILTER EXISTS { ?x <p> ?y . ?y <q> ?z } }";
    assertThat(outcome(many, ALL.withExplain()).plans()).hasSize(Outcome.MAX_PLANS);
  }

  @Test
  void whatTheConsumerThrowsComesThroughAsItIs() {
    RuntimeException full = new IllegalArgumentException("full");
    Consumer<Object> failing =
        result -> {
          throw full;
        };

    for (String query : List.of("SELECT * {}", "ASK {}", "CONSTRUCT { <a> <b> <c> } {}")) {
      assertThatThrownBy(() -> SPARQL.run(graph, query, ALL, failing)).isSameAs(full);
    }
  }

  @Test
  void aQueryReadsOneStateWhileItsConsumerWrites() {
    hold("a p b", "a p c");

    Outcome outcome =
        SPARQL.run(
            graph, "SELECT * { { ?s <p> ?o } UNION { ?s <p> ?o } }", ALL, row -> hold("a p d"));

    assertThat(outcome.results()).isEqualTo(4);
  }

  @Test
  void aFailureOfRdf4jIsAQueryException() {
    assertThatThrownBy(() -> run("SELECT (<missing>(1) AS ?x) {}"))
        .isInstanceOf(QueryException.class)
        .hasMessage("Unknown function 'missing'");
  }

  @Test
  void whatMustDifferIsNotCachedWithTheText() {
    String query = "SELECT (STRUUID() AS ?u) (BNODE() AS ?b) {}";

    assertThat(column(query)).doesNotContainAnyElementsOf(column(query));
  }
}
