package io.quadrille.app.internal.http;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import io.quadrille.Term;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.web.HttpException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.engine.http.QueryExceptionHTTP;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.http.QueryExecHTTP;
import org.apache.jena.sparql.exec.http.QueryExecHTTPBuilder;
import org.apache.jena.sparql.exec.http.QuerySendMode;
import org.apache.jena.sparql.exec.http.UpdateExecHTTP;
import org.apache.jena.sparql.exec.http.UpdateExecHTTPBuilder;
import org.apache.jena.sparql.exec.http.UpdateSendMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Apache Jena, which shares no code with the server, as its client. */
class JenaClientTest extends ServerFixture {
  private static final String INSERT = "INSERT DATA { <http://e/a> <http://e/p> 'é'@fr }";
  private static final String OBJECTS = "SELECT ?o ?unbound { ?s ?p ?o }";
  private static final List<Term> AWKWARD =
      List.of(
          literal(""),
          literal(" \"quoted\", 'too' \\ \t\r\n\r <&]]> é😀\u0085\u2028 "),
          literal("=1+1"),
          literal("\t@SUM(1)"),
          literal("-5"),
          literal("chat", "fr-CA"),
          typed("01", "integer"),
          typed("-7", "integer"),
          typed("-1+2", "integer"),
          typed("1", "decimal"),
          typed("-1.50", "double"),
          literal("<b>", iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral")),
          iri("http://e/a,b?c='d'&é"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "application/sparql-results+json",
        "application/sparql-results+xml",
        "text/tab-separated-values"
      })
  void selectGivesEveryTermBackExactly(String format) {
    holdAsObjects(AWKWARD);

    assertThat(column(query(OBJECTS).acceptHeader(format)))
        .map(JenaClientTest::term)
        .containsExactlyInAnyOrderElementsOf(AWKWARD);
  }

  @Test
  void csvGivesTheTextOfEachTermAndQuotesFormulas() {
    holdAsObjects(AWKWARD);
    Set<String> formulas = Set.of("=1+1", "\t@SUM(1)", "-5", "-1+2");

    assertThat(column(query(OBJECTS).acceptHeader("text/csv")))
        .map(Node::getLiteralLexicalForm)
        .containsExactlyInAnyOrderElementsOf(
            AWKWARD.stream()
                .map(Term::text)
                .map(text -> formulas.contains(text) ? '"' + text + '"' : text)
                .toList());
  }

  @Test
  void noCellOfTsvIsAFormulaOrBreaksItsRow() {
    holdAsObjects(List.of(literal("=1+1"), iri("http://e/a\tb\nc>"), typed("-7", "integer")));

    assertThat(http().sparql(OBJECTS, "Accept", "text/tab-separated-values").lines())
        .containsExactlyInAnyOrder(
            "?o\t?unbound", "\"\\u003D1+1\"\t", "<http://e/a\\u0009b\\u000Ac\\u003E>\t", "-7\t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/turtle",
        "application/n-triples",
        "application/rdf+xml",
        "application/ld+json",
        "application/n-quads",
        "application/trig"
      })
  void constructGivesEveryTermBackExactly(String format) {
    holdAsObjects(AWKWARD);
    holdAsObjects(List.of(blankNode("a b"), blankNode("x-612062"), blankNode("c.")));

    List<Node> objects;
    try (QueryExec construct = query("CONSTRUCT WHERE { ?s ?p ?o }").acceptHeader(format).build()) {
      objects = construct.construct().stream().map(Triple::getObject).toList();
    }

    assertThat(objects).filteredOn(Node::isBlank).hasSize(3);
    assertThat(objects)
        .filteredOn(node -> !node.isBlank())
        .map(JenaClientTest::term)
        .containsExactlyInAnyOrderElementsOf(AWKWARD);
  }

  @Test
  void whatAFormatCannotHoldIsAnError() {
    holdAsObjects(List.of(literal("a\0b")));

    http()
        .sparql(OBJECTS, "Accept", "application/sparql-results+xml")
        .isRefusedInPlainText(406, "?o has the character U+0000, which XML cannot hold");
    http()
        .sparql("DESCRIBE <s>", "Accept", "application/rdf+xml")
        .isRefusedInPlainText(406, "RDF/XML has no control characters");
    http()
        .sparql("CONSTRUCT { <s> <http://e/1> 1 } {}", "Accept", "application/rdf+xml")
        .isRefusedInPlainText(406, "cannot spell as an element name");
    assertThat(column(query(OBJECTS))).map(JenaClientTest::term).containsExactly(literal("a\0b"));
  }

  @Test
  void anIriOfOneAnswerFindsItsTermInTheNextQuery() {
    hold("</film/x> <by> <ann> .\n<ann> <name> \"Ann\" .\n\"text\" <name> \"Text\" .");

    Node director = column(query("SELECT ?o { <quadrille:/film/x> ?p ?o }")).get(0);
    Node standIn = column(query("SELECT ?o { ?o ?p 'Text' }")).get(0);

    assertThat(director.getURI()).isEqualTo("quadrille:/-/ann");
    for (Node subject : List.of(director, standIn)) {
      assertThat(
              column(
                  QueryExecHTTP.service(endpoint())
                      .query(QueryFactory.create("SELECT ?o { ?s ?p ?o }"))
                      .substitution("s", subject)))
          .map(Node::getLiteralLexicalForm)
          .containsExactly(subject.equals(director) ? "Ann" : "Text");
    }
    try (QueryExec describe = query("DESCRIBE <" + director.getURI() + ">").build()) {
      assertThat(describe.describe().stream().map(triple -> triple.getPredicate().getURI()))
          .contains("quadrille:/-/name");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/sparql-results+json", "text/tab-separated-values"})
  void aQuotedTripleIsAnIriThatFindsItAgain(String format) {
    http().sparqlUpdate("INSERT DATA { <s> <says> << <a> <b> 1 >> }").is(200);

    String triple = column(query(OBJECTS).acceptHeader(format)).get(0).getURI();

    assertThat(query("ASK { ?s ?p <" + triple + "> }").ask()).isTrue();
  }

  @Test
  void updatesAndAsksGoByEveryMethod() {
    update(INSERT).sendMode(UpdateSendMode.asPost).execute();
    assertThat(stored()).containsExactly("<http://e/a> <http://e/p> \"é\"@fr .");
    for (QuerySendMode mode : QuerySendMode.values()) {
      assertThat(query("ASK { ?s ?p 'é'@fr }").sendMode(mode).ask()).isTrue();
    }

    update("DELETE WHERE { ?s ?p 'é'@fr }").sendMode(UpdateSendMode.asPostForm).execute();
    assertThat(query("ASK { ?s ?p ?o }").acceptHeader("application/sparql-results+xml").ask())
        .isFalse();
  }

  @Test
  void theTokenIsNeeded() {
    settings.token("secret");

    assertThatThrownBy(() -> query("ASK {}").ask())
        .isInstanceOfSatisfying(
            QueryExceptionHTTP.class, e -> assertThat(e.getStatusCode()).isEqualTo(401));
    assertThatThrownBy(() -> update(INSERT).execute()).hasMessageContaining("401");
    assertThat(stored()).isEmpty();

    update(INSERT).httpHeader("Authorization", "Bearer secret").execute();
    assertThat(query("ASK { ?s ?p ?o }").httpHeader("Authorization", "Bearer secret").ask())
        .isTrue();
  }

  @Test
  void aReadOnlyServerSaysWhyItRefuses() {
    settings.readOnly(true);

    assertThatThrownBy(() -> update(INSERT).execute())
        .isInstanceOfSatisfying(
            HttpException.class,
            e ->
                assertThat(e.getStatusCode() + " " + e.getResponse())
                    .isEqualTo("403 database is read-only\n"));
    assertThat(query("ASK { ?s ?p ?o }").ask()).isFalse();
  }

  private String endpoint() {
    return server().uri() + "sparql";
  }

  private QueryExecHTTPBuilder query(String text) {
    return QueryExecHTTP.service(endpoint()).query(text);
  }

  private UpdateExecHTTPBuilder update(String text) {
    return UpdateExecHTTP.service(endpoint()).update(text);
  }

  private void holdAsObjects(List<Term> objects) {
    graph.write(changes -> objects.forEach(it -> changes.add(Quad.of(iri("s"), iri("p"), it))));
  }

  private static List<Node> column(QueryExecHTTPBuilder query) {
    try (QueryExec select = query.build()) {
      return select.select().stream().map(row -> row.get("o")).toList();
    }
  }

  private static Term typed(String text, String type) {
    return literal(text, iri("http://www.w3.org/2001/XMLSchema#" + type));
  }

  private static Term term(Node node) {
    if (node.isURI()) {
      return iri(node.getURI());
    }
    return node.getLiteralLanguage().isEmpty()
        ? literal(node.getLiteralLexicalForm(), iri(node.getLiteralDatatypeURI()))
        : literal(node.getLiteralLexicalForm(), node.getLiteralLanguage());
  }
}
