package io.quadrille.conformance.internal.oracle;

import static io.quadrille.conformance.internal.data.Notation.terms;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.spi.IdRows;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The random cases are worth running: they use every step, and most have rows to get wrong. */
class CasesTest {
  private final Random random = new Random(1);

  @Test
  void everyStepTurnsUpInTraversalsThatHaveRows() {
    QuadIndex graph = new QuadIndex(Graphs.dense(random, terms("a b c d 1 2"), 30));
    List<WalkCases.Answered> cases = answered(graph, 1_000);
    assertThat(cases).hasSizeGreaterThan(700);
    assertThat(
            cases.stream()
                .flatMap(answered -> answered.walk().steps().stream())
                .<Class<?>>map(Step::getClass)
                .distinct())
        .containsExactlyInAnyOrder(Step.class.getPermittedSubclasses());
    assertThat(cases)
        .filteredOn(answered -> answered.bag().rows().stream().anyMatch(Trail::hasUnsureTags))
        .hasSizeLessThan(100);
  }

  @Test
  void traversalsOfTheSkewedGraphOftenCrossABatch() {
    assertThat(answered(new QuadIndex(Graphs.skewed(random)), 40))
        .filteredOn(answered -> answered.bag().rows().size() > IdRows.CAPACITY)
        .hasSizeGreaterThan(4);
  }

  @Test
  void manyJoinsHaveSeveralPatternsAndRows() {
    JoinCases joins =
        new JoinCases(random, new QuadIndex(Graphs.dense(random, terms("a b c d 1 2"), 30)));
    assertThat(Stream.generate(joins::join).limit(300).map(JoinCases.Joined.class::cast))
        .filteredOn(join -> join.patterns().size() > 1 && join.answer().count() > 0)
        .hasSizeGreaterThan(100);
  }

  private List<WalkCases.Answered> answered(QuadIndex graph, int count) {
    return Stream.generate(new WalkCases(random, graph)::traversal)
        .limit(count)
        .flatMap(
            query ->
                query instanceof WalkCases.Answered answered ? Stream.of(answered) : Stream.empty())
        .filter(answered -> !answered.bag().rows().isEmpty())
        .toList();
  }
}
