package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Variable.variable;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Filter;
import io.quadrille.Match;
import io.quadrille.QuadPattern;
import io.quadrille.QueryException;
import io.quadrille.Variable;
import io.quadrille.conformance.internal.data.Notation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** {@code match} and its clauses. */
@Covers(Clause.JOINS)
abstract class JoinSuite extends ExampleSuite {
  private static final Variable X = variable("x");
  private static final Variable Y = variable("y");

  @Test
  void patternsJoinOnTheirVariables() {
    assertResults(
        "x=ann y=bo z=10, x=ann y=cy z=100, x=bo y=cy z=100", match("?x follows ?y", "?y age ?z"));
    assertResults(
        "x=ann y=bo z=cy, x=ed y=ed z=ed",
        match("?x follows ?y", "?y follows ?z", "?x follows ?z"));
    assertResults("", match("?x follows ?y", "?y unknown ?z"));
  }

  @Test
  void thereIsOneRowForEachCombinationOfQuads() {
    assertResults("x=bo, x=bo", match("ann knows ?x"));
    assertResults("x=9, x=9, x=9, x=9", match("ann knows bo", "ann phone *", "ann age ?x"));
    assertResults(
        "x='1' y=bo, x='1' y=cy, x='2' y=bo, x='2' y=cy", match("ann phone ?x", "ann follows ?y"));
  }

  @Test
  void aVariableMayStandTwiceAndInAnyPosition() {
    add("knows kind 'mutual', work kind 'place'");
    assertResults("x=ed", match("?x follows ?x"));
    assertResults("x=knows y='mutual'", match("cy ?x ed", "?x kind ?y"));
    assertResults("x=work y='place'", match("ann knows bo ?x", "?x kind ?y"));
  }

  @Test
  void aLabelVariableMatchesLabelledQuadsOnly() {
    assertResults("x=ann y=work, x=ann y=home, x=bo y=work", match("?x knows * ?y"));
    assertResults("x=cy", match("?x knows * -"));
  }

  @Test
  void filtersAddUp() {
    assertResults(
        "x=bo y=10",
        match("?x age ?y").filter(Y, Filter.greaterThan(literal(9))).filter(X, Filter.like("b%")));
  }

  @Test
  void valuesAndFunctionsOnlyDropRows() {
    Match follows = match("?x follows ?y", "?y age ?z").select(X, Y);
    assertResults("x=ann y=bo, x=ann y=cy", follows.values(X, terms("ann ann ed nobody")));
    assertResults("x=bo y=cy", follows.values(X, terms("ann bo")).values(X, terms("bo cy")));
    assertResults("x=ann y=bo", follows.values(X, terms("ann")).values(Y, terms("bo di")));
    assertResults("", follows.values(X, List.of()));
    assertResults("x=ann y=work", match("?x knows bo ?y").values(Y, terms("work")));
    Filter isBo = Filter.custom("is bo", iri("bo")::equals);
    assertResults("x=bo y=cy", follows.filter(X, isBo).limit(1));
  }

  @Test
  void selectKeepsEqualRowsUntilDistinct() {
    assertResults("x=ann, x=ann, x=bo, x=cy", match("?x knows ?y").select(X));
    assertResults("x=ann, x=bo, x=cy", match("?x knows ?y").select(X).distinct());
  }

  @Test
  void orderByBreaksTiesByTheOtherVariables() {
    assertSequence(
        "x=ann y=bo, x=ann y=cy, x=bo y=cy, x=cy y=di, x=ed y=ed",
        match("?x follows ?y").orderBy(Y));
    assertSequence("y=9, y=10, y=100", match("* age ?y").orderBy(Y));
  }

  @Test
  void clausesApplyInOneOrderHoweverTheyAreCalled() {
    Match follows = match("?x follows ?y");
    Filter late = Filter.atLeast(iri("cy"));
    assertSequence(
        "y=di", follows.filter(Y, late).select(Y).distinct().orderBy(Y).skip(1).limit(1));
    assertSequence(
        "y=di", follows.limit(1).skip(1).orderBy(Y).distinct().select(Y).filter(Y, late));
    assertEquals(5, follows.limit(1).limit(0).count());
  }

  @Test
  void aVariableThatIsUnknownOrNotSelectedIsRefused() {
    Variable missing = variable("missing");
    Match follows = match("?x follows ?y");
    List<Supplier<Match>> invalid =
        List.of(
            () -> follows.select(missing),
            () -> follows.orderBy(missing),
            () -> follows.filter(missing, Filter.like("%")),
            () -> match("?x follows ?missing").select(X).orderBy(missing));
    for (Supplier<Match> query : invalid) {
      assertMentions(assertThrows(QueryException.class, () -> query.get().toList()), "missing");
    }
  }

  private Match match(String... patterns) {
    return graph()
        .match(Arrays.stream(patterns).map(Notation::pattern).toArray(QuadPattern[]::new));
  }
}
