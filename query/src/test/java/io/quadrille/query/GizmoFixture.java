package io.quadrille.query;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.AbortedException.Reason;
import io.quadrille.Graph;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** An empty graph for each test, and short ways to fill it and to query it. */
@Timeout(120)
abstract class GizmoFixture {
  static final QueryLanguage GIZMO = QueryLanguage.named("gizmo");

  final Graph graph = Graph.open("memory:");
  QueryOptions options = QueryOptions.DEFAULT;
  Outcome outcome;

  /** What the last query handed over, also if it failed. */
  List<Object> results;

  @AfterEach
  void closeGraph() {
    graph.close();
  }

  static Literal xsd(String text, String type) {
    return literal(text, iri(Vocabulary.XSD + type));
  }

  /** Adds quads of words: IRIs, but for whole numbers and for text in single quotes. */
  void add(String... quads) {
    for (String quad : quads) {
      Term[] terms = Stream.of(quad.split(" ")).map(GizmoFixture::word).toArray(Term[]::new);
      graph.add(new Quad(terms[0], terms[1], terms[2], terms.length > 3 ? terms[3] : null));
    }
  }

  /** Adds each term as a value of {@code <k> <v>}. */
  void addValues(Term... values) {
    Stream.of(values).forEach(value -> graph.add(Quad.of(iri("k"), iri("v"), value)));
  }

  /** Adds {@code <hub> <to> <n0>} and so on. */
  void addStar(int leaves) {
    graph.write(
        changes -> {
          for (int i = 0; i < leaves; i++) {
            changes.add(Quad.of(iri("hub"), iri("to"), iri("n" + i)));
          }
        });
  }

  List<Object> run(String script) {
    results = new ArrayList<>();
    outcome = GIZMO.run(graph, script, options, results::add);
    return results;
  }

  /** The only result. */
  Object value(String script) {
    assertThat(run(script)).hasSize(1);
    return results.get(0);
  }

  /** The rows of a path, sorted, each as its node and then its other tags: {@code <a>,tag=<b>}. */
  String rows(String path) {
    return run(path + ".all()").stream()
        .map(row -> describe((Map<?, ?>) row))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  AbstractThrowableAssert<?, ? extends Throwable> assertFails(String script) {
    return assertThatThrownBy(() -> run(script));
  }

  void assertInvalid(String script, String message) {
    assertFails(script).isInstanceOf(QueryException.class).hasMessageContaining(message);
  }

  void assertAborted(String script, Reason reason) {
    assertFails(script)
        .isInstanceOfSatisfying(
            AbortedException.class,
            aborted -> assertThat(aborted.reason()).as(aborted.getMessage()).isEqualTo(reason));
  }

  private static String describe(Map<?, ?> row) {
    return row.get("id")
        + row.entrySet().stream()
            .filter(tag -> !tag.getKey().equals("id"))
            .map(tag -> "," + tag)
            .collect(Collectors.joining());
  }

  private static Term word(String word) {
    if (word.startsWith("'")) {
      return literal(word.substring(1, word.length() - 1));
    }
    return word.matches("-?[0-9]+") ? literal(Long.parseLong(word)) : iri(word);
  }
}
