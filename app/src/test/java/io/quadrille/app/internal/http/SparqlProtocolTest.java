package io.quadrille.app.internal.http;

import static io.quadrille.app.internal.http.Client.encode;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.StorageException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SparqlProtocolTest extends ServerFixture {
  private static final String TYPE = "Content-Type";
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String QUERY = "application/sparql-query";
  private static final String UPDATE = "application/sparql-update";
  private static final String OBJECTS = "SELECT ?o { ?s ?p ?o } ORDER BY ?o";
  private static final String INSERT = "INSERT DATA { <a> <p> 'é' }";
  private static final String[] CSV = {"Accept", "text/csv"};

  @Test
  void aQueryComesInThreeWaysAndAnUpdateInTwo() {
    http().sparqlUpdate(INSERT).isJson("{'added':1,'removed':0,'version':1}");
    http()
        .post("sparql", "update=" + encode("INSERT DATA { <a> <p> <b> }"), TYPE, FORM)
        .isJson("{'added':1,'removed':0,'version':2}");

    List<Answer> answers =
        List.of(
            http().sparql(OBJECTS),
            http().post("sparql", "query=" + encode(OBJECTS), TYPE, FORM),
            http().post("sparql", OBJECTS, TYPE, QUERY + "; charset=UTF-8"));

    for (Answer answer : answers) {
      answer.isJson(
          """
          {'head':{'vars':['o']},'results':{'bindings':[
            {'o':{'type':'uri','value':'quadrille:/-/b'}}, {'o':{'type':'literal','value':'é'}}]}}
          """);
      assertThat(answer.header("Quadrille-Version")).isEqualTo("2");
      assertThat(answer.header("Vary")).isEqualTo("Accept");
    }
    assertThat(stored()).containsExactly("<a> <p> \"é\" .", "<a> <p> <b> .");
  }

  @Test
  void whatTheProtocolForbidsIsRefusedAndChangesNothing() {
    String ask = "query=" + encode("ASK {}");
    String insert = "update=" + encode(INSERT);
    Client http = http();

    http.get("sparql?" + ask + "&" + ask).isRefusedInPlainText(400, "queries: 2, updates: 0");
    http.get("sparql?query=").isRefusedInPlainText(400, "queries: 0, updates: 0");
    http.post("sparql", "", TYPE, FORM).isRefusedInPlainText(400, "queries: 0, updates: 0");
    http.post("sparql", ask + "&" + insert, TYPE, FORM).isRefusedInPlainText(400, "1, updates: 1");
    http.post("sparql?" + insert, INSERT, TYPE, UPDATE).isRefusedInPlainText(400, "updates: 2");
    http.get("sparql?" + insert).isRefusedInPlainText(405, "must be sent by POST");
    http.sparql(INSERT).isRefusedInPlainText(400, ":1:1: ");
    http.post("sparql", INSERT, TYPE, QUERY).isRefusedInPlainText(400, ":1:1: ");
    http.sparqlUpdate("ASK {}").isRefusedInPlainText(400, ":1:1: ");
    http.sparql("SELECT * {\n ?s ?p }").isRefusedInPlainText(400, ":2:8: ");
    http.post("sparql", insert).isRefusedInPlainText(415, "The Content-Type must be");
    http.post("sparql", INSERT, TYPE, "text/plain").isRefusedInPlainText(415, "not \"text/plain\"");
    http.post("sparql", INSERT.getBytes(StandardCharsets.UTF_16), TYPE, UPDATE + ";charset=UTF-16")
        .isRefusedInPlainText(415, "must be UTF-8");
    http.post("sparql", INSERT.getBytes(StandardCharsets.ISO_8859_1), TYPE, UPDATE)
        .isRefusedInPlainText(400, "not valid UTF-8");
    Answer put = http.send("PUT", "sparql?" + ask, BodyPublishers.noBody());
    put.isRefusedInPlainText(405, "takes only");
    assertThat(put.header("Allow")).isEqualTo("GET, POST");
    assertThat(stored()).isEmpty();
  }

  @Test
  void theDatasetParametersChooseTheGraphs() {
    hold("<a> <p> \"0\" .\n<a> <p> \"1\" <g1> .\n<a> <p> \"2\" <g2> .\n<a> <p> \"3\" <g3> .");
    String from = "sparql?query=" + encode("SELECT ?o FROM <g3> { ?s ?p ?o } ORDER BY ?o");
    String named = "sparql?query=" + encode("SELECT ?o { GRAPH ?g { ?s ?p ?o } }");
    String copy =
        "INSERT { <b> <q> ?o } WHERE { { <a> <p> ?o } UNION { GRAPH ?g { <a> <p> ?o } } }";

    assertThat(http().sparql(OBJECTS, CSV).lines()).containsExactly("o", "0", "1", "2", "3");
    assertThat(
            http()
                .get(from + "&default-graph-uri=g1&default-graph-uri=quadrille:/-/g2", CSV)
                .lines())
        .containsExactly("o", "1", "2");
    assertThat(http().get(named + "&named-graph-uri=g2", CSV).lines()).containsExactly("o", "2");
    http().get(named + "&using-graph-uri=g2").isRefusedInPlainText(400, "takes default-graph-uri");

    http()
        .post("sparql?default-graph-uri=g1", copy, TYPE, UPDATE)
        .isRefusedInPlainText(400, "takes using");
    http()
        .post("sparql?using-graph-uri=g1", "WITH <g2> " + copy, TYPE, UPDATE)
        .isRefusedInPlainText(400, "WITH");
    http()
        .post("sparql?using-graph-uri=", "DELETE WHERE { ?s ?p ?o }", TYPE, UPDATE)
        .isRefusedInPlainText(400, "using-graph-uri is empty");
    assertThat(http().get(from + "&default-graph-uri=", CSV).lines()).containsExactly("o", "3");
    http().post("sparql?using-graph-uri=g1&using-named-graph-uri=g3", copy, TYPE, UPDATE).is(200);
    assertThat(stored())
        .filteredOn(quad -> quad.startsWith("<b>"))
        .containsExactly("<b> <q> \"1\" .", "<b> <q> \"3\" .");
  }

  @Test
  void acceptChoosesTheFormat() {
    String json = "application/sparql-results+json";
    String xml = "application/sparql-results+xml";
    String graph = "CONSTRUCT WHERE { ?s ?p ?o }";

    assertThat(chosen(OBJECTS, "*/*")).isEqualTo(json);
    assertThat(chosen(OBJECTS, "text/html, image/gif, *; q=.2, */*; q=.2")).isEqualTo(json);
    assertThat(chosen(OBJECTS, "*/*, TEXT/CSV")).isEqualTo("text/csv");
    assertThat(chosen(OBJECTS, "text/csv;q=0.4, " + xml + " ; q=0.5")).isEqualTo(xml);
    assertThat(chosen(OBJECTS, json + ";q=0, */*")).isEqualTo(xml);
    assertThat(chosen(OBJECTS, "text/*, text/csv;q=0.9")).isEqualTo("text/tab-separated-values");
    assertThat(chosen(OBJECTS, "application/json")).isEqualTo("application/json");
    assertThat(chosen("ASK {}", "text/csv, application/*;q=0.1")).isEqualTo(json);
    assertThat(chosen(graph, json + ", */*;q=0.1")).isEqualTo("text/turtle");
    assertThat(chosen(graph, "application/ld+json;profile=\"a,b;q=0\", text/turtle"))
        .isEqualTo("application/ld+json");
    http().sparql(OBJECTS, "Accept", "text/turtle").isRefusedInPlainText(406, "text/csv");
    http().sparql(graph, "Accept", json).isRefusedInPlainText(406, "text/turtle");
    http().sparql("ASK {}", CSV).isRefusedInPlainText(406, xml);
    http().sparql(OBJECTS, "Accept", "*/*;q=high").isRefusedInPlainText(400, "\"high\"");
  }

  @Test
  void aGetWithoutAQueryDescribesTheService() {
    settings.readOnly(true);

    assertThat(http().get("sparql").is(200).header(TYPE)).startsWith("text/turtle");
    assertThat(http().get("sparql", "Accept", "application/n-triples").is(200).text())
        .contains("#endpoint> <" + server().uri() + "sparql>", "#SPARQL11Query>", "/JSON-LD>")
        .doesNotContain("SPARQL11Update", "Federated");
  }

  @Test
  void anAnswerIsWholeOrAnError() {
    settings.maxBodyBytes(100 << 10);
    holdNumbered(3000, "text");
    String subjects = "SELECT ?s { ?s ?p ?o }";
    assertThat(http().sparql(subjects, CSV).lines()).hasSize(3001);
    http().sparql(subjects).isRefusedInPlainText(400, "--max-body of 100 KiB");

    AtomicInteger rows = new AtomicInteger();
    store.beforeRow =
        () -> {
          if (rows.incrementAndGet() > 2900) {
            throw new StorageException("The disk failed");
          }
        };
    http().sparql(subjects, CSV).isRefusedInPlainText(500, "The disk failed");
  }

  @Test
  void aQueryAndAnUpdateEndAtTheTimeout() {
    settings.queryTimeout(Duration.ofMillis(50));
    holdNumbered(300, "text");

    http().sparql("ASK " + endless()).isRefusedInPlainText(400, "50 ms");
    http()
        .sparqlUpdate("INSERT { <a> <b> <c> } WHERE " + endless())
        .isRefusedInPlainText(400, "50 ms");
  }

  @Test
  void aClientThatHangsUpEndsItsQuery() throws Exception {
    settings.queryTimeout(Duration.ZERO);
    holdNumbered(300, "text");
    String target = "/sparql?query=" + encode("ASK " + endless());

    Socket socket = http().raw("GET " + target + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
    store.awaitOpenSnapshots(1);
    socket.close();

    awaitRequests(0);
    assertThat(http().sparql("ASK {}").is(200).json().get("boolean").booleanValue()).isTrue();
  }

  private static String endless() {
    return "{ ?a ?p ?o . ?b ?p ?o . ?c ?p ?o . ?d ?p ?o . ?e ?p ?o"
        + " FILTER (CONCAT(STR(?a), STR(?b), STR(?c), STR(?d), STR(?e)) = '') }";
  }

  private String chosen(String query, String accept) {
    return http()
        .sparql(query, "Accept", accept)
        .is(200)
        .header(TYPE)
        .replace(";charset=utf-8", "");
  }
}
