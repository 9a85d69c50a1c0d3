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
import io.quadrille.language.QuerySession;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** An empty graph for each test, and short ways to fill it and to query it. */
@Timeout(120)
abstract class QueryFixture {
  private static final Pattern WHOLE = Pattern.compile("-?[0-9]+");

  final CountingStore store = new CountingStore();
  final Graph graph = Graph.of(store);
  QueryOptions options = QueryOptions.DEFAULT;
  QuerySession session;
  Outcome outcome;

  /** What the last query handed over, also if it failed. */
  List<Object> results;

  QueryFixture(QueryLanguage language) {
    session = language::run;
  }

  @AfterEach
  void closeGraph() {
    graph.close();
  }

  static Literal xsd(String text, String type) {
    return literal(text, iri(Vocabulary.XSD + type));
  }

  /** Adds quads of words: IRIs, but for whole numbers and for text in single quotes. */
  void add(String... quads) {
    graph.write(changes -> Stream.of(quads).map(QueryFixture::quad).forEach(changes::add));
  }

  /** Adds each quad so many times, with {@code #} as 0, then as 1, and so on. */
  void addMany(int times, String... quads) {
    add(
        IntStream.range(0, times)
            .boxed()
            .flatMap(i -> Stream.of(quads).map(quad -> quad.replace("#", i.toString())))
            .toArray(String[]::new));
  }

  /** Adds each term as a value of {@code <k> <v>}. */
  void addValues(Term... values) {
    Stream.of(values).forEach(value -> graph.add(Quad.of(iri("k"), iri("v"), value)));
  }

  /** Adds {@code <hub> <to> <n0>} and so on. */
  void addStar(int leaves) {
    addMany(leaves, "hub to n#");
  }

  List<Object> run(String query) {
    results = new ArrayList<>();
    outcome = session.run(graph, query, options, results::add);
    return results;
  }

  /** The only result. */
  Object value(String query) {
    assertThat(run(query)).hasSize(1);
    return results.get(0);
  }

  /** A value as JSON, with apostrophes for quotes and nothing escaped. */
  static String json(Object value) {
    if (value instanceof Map<?, ?> object) {
      return object.entrySet().stream()
          .map(member -> json(member.getKey()) + ":" + json(member.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(QueryFixture::json).collect(Collectors.joining(",", "[", "]"));
    }
    return value instanceof String ? "'" + value + "'" : String.valueOf(value);
  }

  AbstractThrowableAssert<?, ? extends Throwable> assertFails(String query) {
    return assertThatThrownBy(() -> run(query));
  }

  void assertInvalid(String query, String message) {
    assertFails(query).isInstanceOf(QueryException.class).hasMessageContaining(message);
  }

  void assertAborted(String query, Reason reason) {
    assertFails(query)
        .isInstanceOfSatisfying(
            AbortedException.class,
            aborted -> assertThat(aborted.reason()).as(aborted.getMessage()).isEqualTo(reason));
  }

  private static Quad quad(String words) {
    Term[] terms = Stream.of(words.split(" ")).map(QueryFixture::word).toArray(Term[]::new);
    return new Quad(terms[0], terms[1], terms[2], terms.length > 3 ? terms[3] : null);
  }

  private static Term word(String word) {
    if (word.startsWith("'")) {
      return literal(word.substring(1, word.length() - 1));
    }
    return WHOLE.matcher(word).matches() ? literal(Long.parseLong(word)) : iri(word);
  }
}
