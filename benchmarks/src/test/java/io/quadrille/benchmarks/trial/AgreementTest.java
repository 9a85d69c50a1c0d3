package io.quadrille.benchmarks.trial;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Cursor;
import io.quadrille.Direction;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.SocialGraph;
import io.quadrille.benchmarks.store.Contender;
import io.quadrille.benchmarks.store.Rows;
import io.quadrille.benchmarks.store.Store;
import io.quadrille.formats.QuadFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every contender's wiring, against answers worked out from the quads themselves. */
class AgreementTest {
  private static final SocialGraph GRAPH = new SocialGraph(4800);
  private static final List<Quad> QUADS = GRAPH.quads().toList();
  private static final Map<Term, List<Term>> FOLLOWED =
      QUADS.stream()
          .filter(quad -> quad.predicate().equals(SocialGraph.FOLLOWS))
          .collect(
              Collectors.groupingBy(
                  Quad::subject, Collectors.mapping(Quad::object, Collectors.toList())));

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Contender.class)
  void socialReadsGiveTheTrueRows(Contender contender) {
    Path file = folder.resolve("social.nq");
    QuadFiles.write(Cursor.of(QUADS.iterator()), file);
    try (Store store = contender.open(folder.resolve("store"))) {
      store.load(file);
      assertThat(store.quads()).isEqualTo(QUADS.size());
      for (Round round : SocialSuite.reads(store, GRAPH)) {
        List<Arguments> few = round.arguments().subList(0, 10);
        Answer expected =
            new Round(round.line(), few, (people, rows) -> expect(round.line(), people, rows))
                .answer();
        assertThat(expected.rows()).isPositive();
        assertThat(new Round(round.line(), few, round.query()).answer())
            .as(round.line().title())
            .isEqualTo(expected);
      }
      Quad added = Quad.of(iri("http://a.example/s"), iri("http://a.example/p"), literal("new"));
      store.commit(added);
      assertThat(neighbours(store, added.subject(), Direction.OUT)).isEqualTo(answerOf("new"));
      assertThat(neighbours(store, added.object(), Direction.IN))
          .isEqualTo(answerOf("http://a.example/s"));
    }
  }

  @Test
  void aDigestIgnoresTheOrderOfRowsAndNothingElse() {
    assertThat(answerOf("a b", "c d")).isEqualTo(answerOf("c d", "a b"));
    assertThat(
            Stream.of(
                answerOf("a b", "c d"),
                answerOf("b a", "c d"),
                answerOf("a d", "c b"),
                answerOf("ab", "cd"),
                answerOf("a b", "a b"),
                answerOf("c d", "c d")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theSocialGraphIsTheSameEachTimeAndHasLabelsAndCelebrities() {
    assertThat(new SocialGraph(4800).quads()).containsExactlyElementsOf(QUADS);
    assertThat(QUADS.stream().map(Quad::label).distinct()).hasSize(4).doesNotContainNull();
    assertThat(QUADS.stream().map(quad -> List.of(quad.subject(), quad.object())))
        .doesNotHaveDuplicates();
    Term celebrity = GRAPH.celebrities(1).get(0).x();
    assertThat(FOLLOWED.values().stream().filter(all -> all.contains(celebrity)))
        .hasSizeGreaterThan(FOLLOWED.size() / 2);
  }

  private static void expect(Line line, Arguments people, Rows rows) {
    Term person = people.x();
    Consumer<Term> row = term -> rows.row(term.text());
    switch (line) {
      case ONE_HOP -> reached(person, 1).forEach(row);
      case TWO_HOPS -> reached(person, 2).forEach(row);
      case THREE_HOPS -> reached(person, 3).forEach(row);
      case TRIANGLES -> {
        for (Term first : FOLLOWED.get(person)) {
          for (Term second : FOLLOWED.get(first)) {
            if (FOLLOWED.get(second).contains(person)) {
              rows.term(first.text());
              row.accept(second);
            }
          }
        }
      }
      case SHORTEST_PATH ->
          rows.row(
              Integer.toString(
                  IntStream.range(0, 20)
                      .filter(hops -> reached(person, hops).contains(people.y()))
                      .findFirst()
                      .orElse(-1)));
      case LIMIT ->
          FOLLOWED.keySet().stream()
              .filter(other -> FOLLOWED.get(other).contains(person))
              .limit(20)
              .forEach(row);
      default -> throw new AssertionError(line);
    }
  }

  private static Set<Term> reached(Term person, int hops) {
    return hops == 0
        ? Set.of(person)
        : reached(person, hops - 1).stream()
            .flatMap(each -> FOLLOWED.get(each).stream())
            .collect(Collectors.toSet());
  }

  private static Answer neighbours(Store store, Term node, Direction direction) {
    return answerOf(rows -> store.neighbours(node, direction, rows));
  }

  private static Answer answerOf(String... lines) {
    return answerOf(
        rows -> {
          for (String line : lines) {
            Stream.of(line.split(" ")).forEach(rows::term);
            rows.endRow();
          }
        });
  }

  private static Answer answerOf(Consumer<Rows> query) {
    Answer.Digester digester = new Answer.Digester();
    query.accept(digester);
    return digester.answer();
  }
}
