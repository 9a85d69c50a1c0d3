package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.backend.sql.Samples.P;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Filter;
import io.quadrille.Graph;
import io.quadrille.Match;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Variable;
import io.quadrille.Vocabulary;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(300)
class PushdownTest {
  private static final List<String> TEXTS =
      List.of(
          "",
          "a",
          "A",
          "a ",
          "á",
          "aa",
          "ab",
          "aba",
          "abab",
          "a\nb",
          "ab\n",
          "\n",
          "a\0",
          "a\0b",
          "\uffff",
          "😀",
          "a😀b",
          "%",
          "_",
          "a_b",
          "a%b",
          "a?b",
          "\\",
          "a\\b",
          "\\%",
          "'",
          "\"",
          "`",
          "'); drop table quads; --",
          "@0@",
          "{0}",
          "$1",
          "/*");

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void comparisonsPassExactlyWhatTheFilterDoes(Database database) {
    List<Function<Term, Filter>> kinds =
        List.of(
            Filter::lessThan,
            Filter::atMost,
            Filter::equalTo,
            Filter::atLeast,
            Filter::greaterThan);
    assertFilters(
        database, terms().stream().flatMap(bound -> kinds.stream().map(kind -> kind.apply(bound))));
  }

  @ParameterizedTest
  @EnumSource
  void textPatternsPassExactlyWhatTheFilterDoes(Database database) {
    List<String> forms =
        List.of("#", "#%", "%#", "%#%", "#%#", "a%#%b", "#?", "?#%", "%#%%b%", "%b%#%");
    Stream<Filter> likes =
        Stream.concat(TEXTS.stream(), Stream.of("b", "1", "2020"))
            .flatMap(text -> forms.stream().map(form -> Filter.like(form.replace("#", text))));
    assertFilters(
        database,
        Stream.concat(likes, Stream.of(Filter.regex("^a"), Filter.regexWithReferences("b$"))));
  }

  @ParameterizedTest
  @EnumSource
  void aLimitGoesToTheDatabaseOnlyWithFiltersThatItDecides(Database database) {
    try (Graph graph = Graph.open(database.newStore(directory))) {
      Samples.add(graph, Samples.numbered(100));
      Function<Filter, String> plan =
          filter -> graph.v().out(P).filter(filter).limit(7).explain().toString();
      String limited = "Pushed down: select .* (limit|fetch next) 7";
      for (Filter exact :
          List.of(
              Filter.atLeast(literal(50)),
              Filter.lessThan(literal(0.1)),
              Filter.atMost(literal(Instant.EPOCH)),
              Filter.equalTo(literal(true)),
              Filter.greaterThan(literal("a", "en")),
              Filter.like("a%b%"))) {
        assertThat(plan.apply(exact)).containsPattern(limited);
      }
      for (Filter inexact :
          List.of(Filter.atLeast(typed("0.1", "decimal")), Filter.like("a?"), Filter.regex("a"))) {
        assertThat(plan.apply(inexact)).contains("Pushed down").doesNotContainPattern(limited);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aJoinIsOneStatementBetweenTheSnapshotAndTheDecoding(Database database) {
    WatchedSource watched = new WatchedSource(database.newStore(directory));
    try (Graph graph = watched.open()) {
      for (String actor : List.of("x", "y")) {
        graph.add(
            Quad.of(iri(actor), Films.NAME, literal(actor)),
            Quad.of(iri("role of " + actor), Films.ACTOR, iri(actor)),
            Quad.of(iri("film"), Films.STARRING, iri("role of " + actor)),
            Quad.of(iri("film"), Films.NAME, literal("Title")));
      }
      Traversal both = Films.both(graph, new Films.Pair(literal("x"), literal("y")));
      Runnable query = () -> assertThat(both.toList()).containsExactly(literal("Title"));
      assertThat(reads(watched.sentBy(query))).hasSize(database == Database.MYSQL ? 2 : 3);
      assertThat(reads(watched.sentBy(query))).as("with the term cached").hasSize(2);
    }
  }

  @ParameterizedTest
  @EnumSource
  void withoutPushdownAHopOverABatchIsOneStatement(Database database) {
    WatchedSource watched = new WatchedSource(database.newStore(directory));
    try (Graph graph = watched.open("pushdown", "false")) {
      Samples.add(graph, Samples.numbered(20_000));
      List<Term> starts = Samples.numbered(100).stream().map(Quad::subject).toList();
      Traversal thereAndBack = graph.v(starts).out(P).in(P);
      assertThat(thereAndBack.explain().toString()).doesNotContain("Pushed down");
      assertThat(reads(watched.sentBy(() -> assertThat(thereAndBack.count()).isEqualTo(100))))
          .as("the snapshot and two hops")
          .hasSize(3);
    }
  }

  @Test
  void joinsThatWouldSendFarMoreRowsThanTheyKeepStayWithTheEngine() {
    try (Graph graph = Graph.open(Database.SQLITE.newStore(directory))) {
      Samples.add(graph, Samples.numbered(10));
      Filter regex = Filter.regexWithReferences("1");
      Match apart =
          graph.match(
              QuadPattern.of(new Variable("a"), P, new Variable("b")),
              QuadPattern.of(new Variable("c"), P, new Variable("d")));
      assertThat(apart.explain().toString()).doesNotContain("Pushed down");
      assertThat(graph.v().filter(regex).out(P).in(P).explain().toString())
          .doesNotContain("Pushed down");
      assertThat(graph.v(iri("s1")).out(P).in(P).filter(regex).explain().toString())
          .contains("Pushed down");
    }
  }

  /** Leaves out how the transaction begins and ends. */
  private static List<String> reads(List<String> sent) {
    return sent.stream()
        .filter(sql -> !sql.equals("rollback"))
        .filter(sql -> !sql.equals("set transaction isolation level repeatable read"))
        .toList();
  }

  private void assertFilters(Database database, Stream<Filter> filters) {
    List<Term> terms = terms();
    try (Graph graph = Graph.open(database.newStore(directory))) {
      Samples.add(graph, terms.stream().map(term -> Quad.of(iri("s"), P, term)).toList());
      filters.forEach(
          filter ->
              assertThat(graph.v(iri("s")).out(P).filter(filter).toList())
                  .as("%s", filter)
                  .containsExactlyInAnyOrderElementsOf(terms.stream().filter(filter).toList()));
    }
  }

  /** Terms at the edges of what each typed column can hold. */
  private static List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    TEXTS.forEach(text -> terms.add(literal(text)));
    for (String text : List.of("a", "ab", "b")) {
      Collections.addAll(
          terms, iri(text), Term.blankNode(text), literal(text, "en"), literal(text, "en-US"));
      Collections.addAll(
          terms, literal(text, iri("type")), literal(text, iri("typea")), typed(text, "integer"));
    }
    String huge = "1" + "0".repeat(400);
    Map.of(
            "integer",
            "0 -1 1 01 9007199254740992 9007199254740993 9223372036854775806 9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809 "
                + huge
                + " -"
                + huge,
            "decimal",
            "0.1 0.10000000000000000001 1.0 1.00000000000000000001 0.99999999999999999999 -0.1 9007199254740992.5 0."
                + "0".repeat(400)
                + "1 -0."
                + "0".repeat(400)
                + "1",
            "double",
            "0.1 -0.0 1E0 4.9E-324 -4.9E-324 1.7976931348623157E308 -1.7976931348623157E308 9007199254740992 INF -INF NaN x",
            "float",
            "0.1",
            "boolean",
            "true false 1 maybe",
            "dateTime",
            "2020-01-01T00:00:00Z 2020-01-01T05:30:00+05:30 2020-01-01T00:00:00.000000001 1969-12-31T23:59:59.5Z -99999-01-01T00:00:00Z 999999999-01-01T00:00:00Z 2020",
            "date",
            "2020-01-01 2020-01-02 2020-13-01")
        .forEach(
            (type, texts) ->
                Stream.of(texts.split(" ", -1)).forEach(text -> terms.add(typed(text, type))));
    return terms;
  }

  private static Term typed(String text, String type) {
    return literal(text, iri(Vocabulary.XSD + type));
  }
}
