package io.quadrille.sparql;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quads that a graph can hold and RDF cannot. */
class SailBeyondRdfTest extends SailFixture {
  static Stream<Quad> quads() {
    return Stream.of(
        Quad.of(literal("ann"), term("p"), term("b")),
        Quad.of(literal(7), term("p"), literal(7)),
        Quad.of(term("a"), literal("likes", "en"), term("b")),
        Quad.of(term("a"), blankNode("p"), term("b")),
        Quad.of(term("a"), term("p"), term("b"), literal("label")),
        Quad.of(iri("ann"), iri("/film/name"), iri("../two words"), iri("#g")),
        Quad.of(literal("x"), literal("x"), literal("x"), literal("x")));
  }

  @ParameterizedTest
  @MethodSource("quads")
  void itsStatementFindsRemovesAndAddsIt(Quad quad) {
    graph.add(quad);
    Statement statement = QueryResults.asList(connection.getStatements(null, null, null)).get(0);

    assertThat(connection.hasStatement(statement, false)).isTrue();
    connection.remove(statement);
    assertThat(stored()).isEmpty();
    connection.add(statement);
    assertThat(stored()).containsExactly(quad);
  }

  @ParameterizedTest
  @MethodSource("quads")
  void selectBindsItsTerms(Quad quad) {
    graph.add(quad);

    List<BindingSet> rows = select("SELECT * { ?s ?p ?o OPTIONAL { GRAPH ?g { ?s ?p ?o } } }");

    assertThat(rows).hasSize(1);
    assertThat(Stream.of("s", "p", "o", "g").filter(rows.get(0)::hasBinding))
        .map(name -> rows.get(0).getValue(name))
        .isEqualTo(quad.terms().stream().map(RdfTerms::toValue).toList());
  }

  @ParameterizedTest
  @MethodSource("quads")
  void constructAndDescribeKeepIt(Quad quad) {
    graph.add(quad);
    Quad triple = Quad.of(quad.subject(), quad.predicate(), quad.object());

    assertThat(construct("CONSTRUCT WHERE { ?s ?p ?o }")).containsExactly(triple);
    assertThat(construct("CONSTRUCT { ?s ?p ?o . :x :y :z } WHERE { ?s ?p ?o }"))
        .containsExactlyInAnyOrder(triple, quad("x", "y", "z"));
    assertThat(construct("DESCRIBE ?s { ?s ?p ?o }")).containsOnly(triple);
    assertThat(construct("DESCRIBE <" + RdfTerms.toIri(quad.subject()) + ">")).containsOnly(triple);
  }

  @ParameterizedTest
  @MethodSource("quads")
  void deleteWhereRemovesIt(Quad quad) {
    graph.add(quad);

    update(
        quad.label() == null
            ? "DELETE WHERE { ?s ?p ?o }"
            : "DELETE WHERE { GRAPH ?g { ?s ?p ?o } }");

    assertThat(stored()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("quads")
  void deleteAndInsertChangeItsObject(Quad quad) {
    graph.add(quad);
    String in = quad.label() == null ? "" : "GRAPH ?g";

    update(
        "DELETE { IN { ?s ?p ?o } } INSERT { IN { ?s ?p :new } } WHERE { IN { ?s ?p ?o } }"
            .replaceAll("IN \\{([^}]*)}", in.isEmpty() ? "$1" : in + " {$1}"));

    assertThat(stored())
        .containsExactly(new Quad(quad.subject(), quad.predicate(), term("new"), quad.label()));
  }

  @Test
  void aLiteralThatIsASubjectIsStillALiteralAsAnObject() {
    Term name = literal("ann");
    graph.add(Quad.of(name, term("p"), term("b")));

    update("INSERT { ?s :q :c . :c :names ?s } WHERE { ?s :p :b }");

    assertThat(stored())
        .contains(Quad.of(name, term("q"), term("c")), Quad.of(term("c"), term("names"), name));
  }

  @Test
  void aJoinGoesThroughALiteralAndRelativeIrisAreNamedAsStored() {
    graph.add(
        Quad.of(iri("ann"), iri("name"), literal("Ann")),
        Quad.of(literal("Ann"), iri("/text/length"), literal(3)));

    assertThat(select("BASE <" + RdfTerms.BASE + "> SELECT ?n { <ann> <name>/</text/length> ?n }"))
        .extracting(row -> row.getValue("n").stringValue())
        .containsExactly("3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"?o ?p ?s", "?s ?o ?p", "GRAPH ?o { ?s ?p :new }"})
  void anUpdateKeepsPureRdfPure(String template) {
    update("INSERT DATA { :a :p 'text' , 7 , [] , :b }");

    update("INSERT { " + template + " } WHERE { ?s ?p ?o }");

    assertThat(stored())
        .hasSizeGreaterThan(4)
        .allSatisfy(
            quad -> {
              assertThat(quad.subject()).isNotInstanceOf(Literal.class);
              assertThat(quad.predicate()).isInstanceOf(Iri.class);
              assertThat(quad.label() instanceof Literal).isFalse();
            });
  }

  @Test
  void constructKeepsPureRdfPure() {
    update("INSERT DATA { :a :p 'text' , :b }");

    assertThat(construct("CONSTRUCT { ?o ?p ?s } WHERE { ?s ?p ?o }"))
        .containsExactly(quad("b", "p", "a"));
  }

  private List<Quad> construct(String query) {
    return QueryResults.asList(connection.prepareGraphQuery(PREFIX + query).evaluate()).stream()
        .map(RdfTerms::toQuad)
        .toList();
  }
}
