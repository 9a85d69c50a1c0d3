package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded queries: well-formed ones against a naive evaluator, and damaged ones for their errors.
 */
@Timeout(600)
class RandomQueriesTest {
  private static final int GRAPHS = Integer.getInteger("quadrille.query.graphs", 60);
  private static final QueryOptions OPTIONS = QueryOptions.DEFAULT.withTimeout(Duration.ZERO);
  private static final Pattern CLEAR_ERROR =
      Pattern.compile("(?s)query:[1-9]\\d*:[1-9]\\d*: \\S.{5,300}");
  private static final List<String> SPLINTERS =
      List.of(
          """
          { } ( ) [ ] < > <> ~ : , " \\ \\u \\ud800 \ud800 😀 \0 \uFEFF \n \r # @ ! $ * ... = | _: "@ "^^< \
          - + . 0 -0 1e9 1e999 2.5 99999999999999999999 true null NaN id "id" first: offset: query /* ' \
          @unnest @label @rev( @opt {*} [] {} "\\"a\\"@" "\\"a\\"^^<>" "_:" "!" "@:\"\
          """
              .split(" "));

  @ParameterizedTest
  @ValueSource(strings = {"graphql", "mql"})
  void answersAgreeWithANaiveEvaluator(String name) {
    QueryLanguage language = QueryLanguage.named(name);
    int nested = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      RandomQuery random = new RandomQuery(seed);
      try (Graph graph = graphOf(random)) {
        for (int i = 0; i < 10; i++) {
          RandomQuery.Case query = name.equals("mql") ? random.mql() : random.graphQl();
          List<Object> results = new ArrayList<>();
          language.run(graph, query.text(), OPTIONS, results::add);

          String answer = QueryFixture.json(query.answer());
          assertThat(QueryFixture.json(results))
              .as("seed %d: %s", seed, query.text())
              .isEqualTo(answer);
          nested += answer.contains("}}") || answer.contains("}]}") ? 1 : 0;
        }
      }
    }
    assertThat(nested).as("answers with nested objects").isGreaterThan(GRAPHS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"graphql", "mql"})
  void damagedTextGivesAResultOrAnErrorThatNamesItsPlace(String name) {
    QueryLanguage language = QueryLanguage.named(name);
    int answered = 0;
    int refused = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      RandomQuery queries = new RandomQuery(seed);
      Random random = new Random(seed);
      try (Graph graph = graphOf(queries)) {
        for (int i = 0; i < 100; i++) {
          String text =
              damage((name.equals("mql") ? queries.mql() : queries.graphQl()).text(), random);
          boolean unfinished = language.isUnfinished(text);
          try {
            language.run(graph, text, OPTIONS, result -> {});
            assertThat(unfinished).as(text).isFalse();
            answered++;
          } catch (SyntaxException | QueryException error) {
            assertThat(error.getMessage())
                .as(text)
                .matches(CLEAR_ERROR)
                .doesNotContain("Feature", "Source:");
            refused++;
          } catch (RuntimeException crash) {
            throw new AssertionError(text, crash);
          }
        }
      }
    }
    assertThat(Math.min(answered, refused)).isGreaterThan(5 * GRAPHS);
  }

  private static Graph graphOf(RandomQuery random) {
    Graph graph = Graph.open("memory:");
    graph.write(changes -> random.quads.forEach(changes::add));
    return graph;
  }

  private static String damage(String query, Random random) {
    StringBuilder text = new StringBuilder(query);
    for (int i = random.nextInt(3); i >= 0; i--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(8));
      String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
      switch (random.nextInt(8)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.setLength(from);
        case 2 -> text.insert(from, text.substring(from, to).repeat(random.nextInt(100)));
        case 3 -> text.insert(from, (char) random.nextInt(1 << 16));
        case 4 -> text.replace(from, to, splinter);
        case 5 -> text.insert(from, " " + splinter + " ");
        default -> text.insert(from, splinter);
      }
    }
    return text.toString();
  }
}
