package io.quadrille;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Variable.variable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the planner does with a query, seen in its plan and in the rows that the store gives. */
class PlanningTest {
  private static final int PEOPLE = 1500;
  private static final Iri NAME = iri("name");
  private static final Iri KNOWS = iri("knows");
  private static final Iri TYPE = iri("type");
  private static final Iri PERSON = iri("Person");

  private final ListBackend store = new ListBackend();
  private final Graph graph = Graph.of(store);

  @BeforeEach
  void addPeopleWhoEachKnowTheNextTwo() {
    graph.write(
        tx -> {
          for (int i = 0; i < PEOPLE; i++) {
            tx.add(Quad.of(person(i), NAME, literal("n" + i)))
                .add(Quad.of(person(i), TYPE, PERSON));
            tx.add(Quad.of(person(i), KNOWS, person((i + 1) % PEOPLE)))
                .add(Quad.of(person(i), KNOWS, person((i + 2) % PEOPLE)));
          }
        });
  }

  @Test
  void closingASnapshotStopsAQueryThatIsGivingNoRows() {
    GraphSnapshot snapshot = graph.snapshot();
    AtomicInteger tested = new AtomicInteger();
    Filter closing =
        Filter.custom(
            "closes",
            term -> {
              snapshot.close();
              return tested.incrementAndGet() < 0;
            });
    assertThatThrownBy(() -> snapshot.v().out(NAME).filter(closing).toList())
        .isInstanceOf(ClosedException.class);
    assertThat(tested).hasValue(1);
  }

  @Test
  void aQueryStartsFromItsSelectiveEndHoweverItIsWritten() {
    long forward = rowsReadFor(graph.v(literal("n5")).in(NAME).in(KNOWS).has(TYPE, PERSON), 2);
    long backward =
        rowsReadFor(
            graph.v().has(TYPE, PERSON).tag("x").out(KNOWS).has(NAME, literal("n5")).back("x"), 2);
    assertThat(forward).isEqualTo(5).isEqualTo(backward);
  }

  @Test
  void twoSelectiveEndsMeetInAHashJoin() {
    Traversal both =
        graph
            .v(literal("n5"))
            .in(NAME)
            .out(KNOWS)
            .intersect(graph.v(literal("n6")).in(NAME).out(KNOWS));
    assertThat(rowsReadFor(both, 1)).isEqualTo(6);
    assertThat(both.explain().operator()).isEqualTo("Hash join");
  }

  @Test
  void aPatternIsScannedWhenThatIsCheaperThanProbingItForEveryRow() {
    Variable x = variable("x");
    Variable y = variable("y");
    Match join = graph.match(QuadPattern.of(x, NAME, variable("n")), QuadPattern.of(y, KNOWS, x));
    assertThat(join.explain().operator()).isEqualTo("Hash join");
    assertThat(join.limit(1).explain().toString()).contains("Lookup").doesNotContain("Hash join");
  }

  @Test
  void aLimitReadsNoMoreRowsThanItKeeps() {
    assertThat(rowsReadFor(graph.v(PERSON).in(TYPE).limit(20), 20)).isEqualTo(20);
  }

  @Test
  void aLimitThatAFilterKeepsFromBeingMetReadsOn() {
    Traversal last =
        graph.v(PERSON).in(TYPE).filter(Filter.like("p" + (PEOPLE - 1) + "%")).limit(2);
    assertThat(rowsReadFor(last, 1)).isEqualTo(PEOPLE);
  }

  @Test
  void aRestrictionMovesBelowUniqueAndOrder() {
    assertThat(rowsReadFor(graph.v().out(KNOWS).unique().order().is(person(7)), 1)).isEqualTo(2);
  }

  @Test
  void exceptAndOptionalPartsReadOnlyWhatTheirRowsNeed() {
    assertThat(rowsReadFor(graph.v(person(0)).out(KNOWS).except(graph.v().has(TYPE, PERSON)), 0))
        .isEqualTo(4);
    assertThat(rowsReadFor(graph.v(person(0)).both(KNOWS).saveOptional(NAME, "name"), 4))
        .isEqualTo(8);
  }

  @Test
  void aPlanShowsEstimatedAndActualRows() {
    assertThat(graph.v(person(0)).out(KNOWS).filter(Filter.like("p1")).explain())
        .hasToString(
            """
        Filter ?1 [like "p1"]  (estimated 1, actual 1)
          Scan <p0> <knows> ?1  (estimated 2, actual 2)""");
  }

  @Test
  void theLongestAllowedChainsRun() {
    Traversal hops = graph.v(person(0));
    Traversal unions = graph.v(person(0));
    Traversal barriers = graph.v(person(0));
    for (int i = 0; i < 500; i++) {
      hops = hops.out(NAME).in(NAME);
      unions = unions.union(graph.v(iri("nobody"))).has(TYPE);
      barriers = barriers.has(TYPE).unique();
    }
    for (Traversal longest : List.of(hops, unions, barriers)) {
      assertThat(longest.toList()).containsExactly(person(0));
      assertThatThrownBy(longest::unique)
          .isInstanceOf(QueryException.class)
          .hasMessageContaining("at most 1000 steps");
    }
  }

  @Test
  void nestedArgumentsAreNotPlannedAgainAtEveryLevel() {
    Traversal excepts = graph.v(person(0));
    Traversal vias = graph.v(KNOWS);
    for (int i = 0; i < 120; i++) {
      excepts = graph.v(person(0)).union(graph.v(person(1))).except(excepts.unique());
      vias = graph.v(person(0)).both(Via.of(vias).tag("p")).limit(1).outPredicates().is(KNOWS);
    }
    assertThat(excepts.timeout(Duration.ofMinutes(1)).toList()).containsExactly(person(0));
    assertThat(vias.timeout(Duration.ofMinutes(1)).toList()).containsExactly(KNOWS);
  }

  @Test
  void aHashTableIsNotBuiltWhenNoRowComesToProbeIt() {
    Traversal none = graph.v(person(0)).filter(Filter.like("nobody")).order().limit(1);
    assertThat(rowsReadFor(none.intersect(graph.v().has(TYPE).unique()), 0)).isLessThan(5);
  }

  private long rowsReadFor(Traversal traversal, int results) {
    store.rowsRead = 0;
    assertThat(traversal.toList()).hasSize(results);
    return store.rowsRead;
  }

  private static Iri person(int number) {
    return iri("p" + number);
  }
}
