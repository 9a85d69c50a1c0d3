package io.quadrille.sparql.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.Graph;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** A graph in memory, and short ways to run SPARQL on it. */
abstract class Fixture {
  static final QueryLanguage SPARQL = QueryLanguage.named("sparql");
  static final QueryOptions ALL = QueryOptions.DEFAULT.withLimit(0).withChanges();

  final Graph graph = Graph.open("memory:");

  @AfterEach
  void closeGraph() {
    graph.close();
  }

  List<Object> run(String text) {
    return run(text, ALL);
  }

  List<Object> run(String text, QueryOptions options) {
    List<Object> results = new ArrayList<>();
    SPARQL.run(graph, text, options, results::add);
    return results;
  }

  Outcome outcome(String text, QueryOptions options) {
    return SPARQL.run(graph, text, options, result -> {});
  }

  /** The values of the one variable that a query selects. */
  List<Object> column(String query) {
    return column(query, ALL);
  }

  List<Object> column(String query, QueryOptions options) {
    return run(query, options).stream()
        .<Object>flatMap(row -> ((Map<?, ?>) row).values().stream())
        .toList();
  }

  /** Adds quads of IRIs, each given as three or four words. */
  void hold(String... quads) {
    graph.add(Stream.of(quads).map(Fixture::quad).toArray(Quad[]::new));
  }

  List<Quad> stored() {
    return graph.export().toList();
  }

  void assertStored(String... quads) {
    assertThat(stored())
        .containsExactlyInAnyOrderElementsOf(Stream.of(quads).map(Fixture::quad).toList());
  }

  void assertAborted(String text, QueryOptions options, AbortedException.Reason reason) {
    assertThatThrownBy(() -> outcome(text, options))
        .isInstanceOfSatisfying(
            AbortedException.class, aborted -> assertThat(aborted.reason()).isEqualTo(reason));
  }

  static Quad quad(String words) {
    List<Iri> terms = Stream.of(words.split(" ")).map(Term::iri).toList();
    return new Quad(
        terms.get(0), terms.get(1), terms.get(2), terms.size() > 3 ? terms.get(3) : null);
  }

  /** A VALUES clause that gives a variable each number below a count. */
  static String numbers(String variable, int count) {
    return IntStream.range(0, count)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" ", " VALUES ?" + variable + " { ", " } "));
  }
}
