package io.quadrille.sparql.internal.eval;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.Plan;
import io.quadrille.Quad;
import io.quadrille.Query;
import io.quadrille.sparql.RdfTerms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a query reads the graph: in how many runs, and with what plans. */
class ReadsTest {
  private static final int PEOPLE = 3000;

  private static Graph people;

  private final List<Plan> plans = new ArrayList<>();

  @BeforeAll
  static void fill() {
    people = Graph.open("memory:");
    addPeople(people, PEOPLE);
  }

  @AfterAll
  static void close() {
    people.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SELECT ?n { ?a <name> 'person 7' . ?a <knows> ?b . ?b <name> ?n }          ; 1
          SELECT ?n { ?a <name> 'person 7' . ?a <knows>/<knows>/<name> ?n }             ; 1
          SELECT ?b { ?a <name> ?n . { ?a <knows> ?b } FILTER(?n = 'person 7') }     ; 1
          SELECT ?b { ?a <knows> ?b BIND(1 AS ?x) ?a <name> ?n FILTER(?a IN (<p1>, <p2>)) } ; 2
          SELECT * { ?a <name> ?n . ?a <knows> ?b } LIMIT 3                             ; 3
          """)
  void aBasicPatternIsOneJoinThatReadsLittle(String query, int rows) {
    assertThat(run(people, query)).hasSize(rows);

    assertThat(plans).hasSize(1);
    assertThat(mostRows(plans.get(0))).isLessThan(100);
  }

  @Test
  void aConditionOnOneVariableIsTestedBeforeTheRestOfTheJoin() {
    assertThat(
            run(
                people,
                "SELECT ?n { ?a <age> ?age . ?a <knows> ?b . ?b <name> ?n FILTER(?age * 2 < 6) }"))
        .hasSize(3);

    assertThat(plans.get(0).actualRows()).isEqualTo(3);
  }

  @Test
  void repeatsAreDroppedBeforeDecoding() {
    assertThat(run(people, "SELECT DISTINCT ?p { ?s ?p ?o }")).hasSize(3);

    assertThat(plans.get(0).actualRows()).isEqualTo(3);
  }

  @Test
  void aCountDecodesNothing() {
    List<BindingSet> rows = run(people, "SELECT (COUNT(*) AS ?n) { ?a <knows> ?b . ?b <age> ?x }");

    assertThat(rows)
        .singleElement()
        .extracting(row -> row.getValue("n").stringValue())
        .isEqualTo("3000");
    assertThat(plans).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { ?a <name> ?n OPTIONAL { ?a <knows> ?b . ?b <age> ?age } }",
        "SELECT * { { SELECT DISTINCT ?a { ?a <name> ?n } } ?a <knows> ?b }",
        "SELECT * { ?a <name> ?n BIND(?a AS ?same) ?same <knows> ?b }"
      })
  void outerRowsAreLookedUpInBatches(String query) {
    assertThat(run(people, query)).hasSize(PEOPLE);

    assertThat(plans).hasSizeLessThan(10);
  }

  @Test
  void valuesAtTheEndRestrictAPatternWithAnOptionalPart() {
    assertThat(
            run(
                people,
                "SELECT * { ?a <name> ?n OPTIONAL { ?a <age> ?x } } VALUES ?a { <p1> <p2> }"))
        .hasSize(2);

    assertThat(plans).allSatisfy(plan -> assertThat(mostRows(plan)).isLessThanOrEqualTo(2));
  }

  @Test
  void manyUnionsDoNotMultiply() {
    String query =
        "SELECT * { <p1> <knows> ?b "
            + "{ ?b <age> ?x } UNION { ?b <absent> ?x } ".repeat(40)
            + "}";

    assertThat(run(people, query)).hasSize(1);
    assertThat(plans).hasSizeLessThan(500);
  }

  @Test
  void aCountOfNothingIsZero() {
    assertThat(run(people, "SELECT (COUNT(*) AS ?n) { ?a <name> ?b FILTER(false) }"))
        .singleElement()
        .extracting(row -> row.getValue("n").stringValue())
        .isEqualTo("0");
    assertThat(plans).isEmpty();
  }

  @Test
  void aSqlDatabaseGetsTheWholeJoinWithItsLimit(@TempDir Path directory) {
    try (Graph graph = Graph.open("jdbc:sqlite:" + directory.resolve("store.db"))) {
      addPeople(graph, 50);

      assertThat(run(graph, "SELECT ?n { ?a <age> ?x . ?a <knows> ?b . ?b <name> ?n } LIMIT 5"))
          .hasSize(5);
      assertThat(run(graph, "SELECT ?n { ?a <age> ?x . ?a <name> ?n FILTER(?x > 44) } LIMIT 4"))
          .hasSize(4);

      assertThat(plans)
          .hasSize(2)
          .allSatisfy(plan -> assertThat(plan.toString()).contains("Pushed down"));
      assertThat(mostRows(plans.get(0))).isEqualTo(5);
    }
  }

  private List<BindingSet> run(Graph graph, String query) {
    TupleExpr parsed = new SPARQLParser().parseQuery(query, RdfTerms.BASE).getTupleExpr();
    Strategy strategy =
        new Strategy(graph, null, null) {
          @Override
          protected <T> Cursor<T> open(Query<T> read) {
            plans.add(read.explain());
            return read.cursor();
          }
        };
    try (Stream<BindingSet> rows =
        strategy.solutions(strategy.optimized(parsed, EmptyBindingSet.getInstance())).stream()) {
      return rows.toList();
    }
  }

  private static long mostRows(Plan plan) {
    return plan.inputs().stream()
        .mapToLong(ReadsTest::mostRows)
        .reduce(plan.actualRows(), Math::max);
  }

  private static void addPeople(Graph graph, int count) {
    graph.write(
        transaction -> {
          for (int i = 0; i < count; i++) {
            transaction
                .add(Quad.of(iri("p" + i), iri("name"), literal("person " + i)))
                .add(Quad.of(iri("p" + i), iri("age"), literal(i)))
                .add(Quad.of(iri("p" + i), iri("knows"), iri("p" + (i + 1) % count)));
          }
        });
  }
}
