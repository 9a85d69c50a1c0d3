package io.quadrille.sparql.internal.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.quadrille.AbortedException;
import io.quadrille.BlankNode;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.language.QueryOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteTest extends Fixture {
  private static final QueryOptions REMOTE = ALL.withRemoteAccess();
  private static final String JSON = "application/sparql-results+json";

  private final Server server = new Server();
  private final Graph other = Graph.open("memory:");

  @AfterEach
  void closeServer() {
    server.close();
    other.close();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("quadrille-sparql"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { SERVICE <%s> { ?s ?p ?o } }",
        "ASK { FILTER(false && EXISTS { SERVICE SILENT <%s> {} }) }",
        "SELECT * { { SELECT * {} ORDER BY (EXISTS { SERVICE <%s> {} }) } } LIMIT 0",
        "SELECT (COUNT(EXISTS { SERVICE <%s> {} }) AS ?n) {}",
        "INSERT DATA { <a> <p> <b> }; INSERT { ?s ?p ?o } WHERE { SERVICE SILENT <%s> { ?s ?p ?o } }",
        "INSERT DATA { <a> <p> <b> }; LOAD SILENT <%s>"
      })
  void remoteAccessIsRefusedByNameUnlessItIsAllowed(String template) {
    assertThatThrownBy(() -> run(template.formatted(server.address("/x"))))
        .isInstanceOf(QueryException.class)
        .hasMessageStartingWith(
            template.contains("LOAD") ? "LOAD is turned off" : "SERVICE is turned off")
        .hasMessageContaining("--allow-remote")
        .hasMessageContaining("withRemoteAccess()");
    assertThat(server.requests).isEmpty();
    assertStored();
  }

  @Test
  void nothingElseThatNamesAnAddressReadsIt() {
    String address = "<" + server.address("/x") + ">";

    run("SELECT * FROM %1$s FROM NAMED %1$s { GRAPH %1$s { ?s ?p ?o } }".formatted(address));
    run("DESCRIBE " + address);
    run("ASK { FILTER(%s(1)) }".formatted(address));
    run(
        "INSERT { ?s ?p ?o } USING %1$s WHERE { ?s ?p ?o }; ADD %1$s TO DEFAULT"
            .formatted(address));
    String xml = "'<!DOCTYPE a SYSTEM \"%s\"><a/>'^^rdf:XMLLiteral".formatted(server.address("/x"));
    run("INSERT DATA { <a> <p> " + xml + " }");
    for (String function : FunctionRegistry.getInstance().getKeys()) {
      run("ASK { ?s ?p ?o FILTER(<%1$s>(?o) || <%1$s>(%2$s)) }".formatted(function, address));
    }

    assertThat(server.requests).isEmpty();
  }

  @Test
  void onlyTheWebIsReadAndSilentDoesNotHideTheRefusal(@TempDir Path directory) throws IOException {
    String file =
        Files.writeString(directory.resolve("a.nt"), "<a:a> <a:b> <a:c> .").toUri().toString();

    for (String address :
        List.of(file, "jar:" + file + "!/a.nt", "a.nt", server.redirect("/away", file))) {
      for (String template :
          List.of(
              "LOAD SILENT <%s>",
              "ASK { SERVICE SILENT <%s> {} }",
              "ASK { VALUES ?x { <%s> } SERVICE SILENT ?x {} }")) {
        assertThatThrownBy(() -> run(template.formatted(address), REMOTE))
            .isInstanceOf(QueryException.class)
            .hasMessageContaining("reads only http and https")
            .hasMessageNotContaining("quadrille:");
      }
    }
    assertStored();
  }

  @Test
  void aServiceIsJoinedInBatches() {
    hold(IntStream.range(0, 250).mapToObj(i -> "me knows p" + i).toArray(String[]::new));
    other.add(
        quad("p7 likes tea"), quad("p7 likes jam"), quad("p249 likes tea"), quad("x likes rum"));
    String json = server.endpoint("/json", other, TupleQueryResultFormat.JSON);

    assertThat(
            run(
                "PREFIX : <> SELECT * { :me :knows ?p SERVICE <%s> { ?p :likes ?l # note\n } }"
                    .formatted(json),
                REMOTE))
        .containsExactlyInAnyOrder(
            Map.of("p", "<p7>", "l", "<tea>"),
            Map.of("p", "<p7>", "l", "<jam>"),
            Map.of("p", "<p249>", "l", "<tea>"));
    assertThat(server.requests).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?s <p> ?o %s { ?o <q> ?z }",
        "?s <p> ?o OPTIONAL { %s { ?o <q> ?z } }",
        "?s <p> ?o FILTER NOT EXISTS { %s { ?o <q> ?z } }",
        "?s <p> ?o MINUS { %s { ?o <q> ?z } }",
        "?s <p> ?o %s { SELECT ?o (COUNT(*) AS ?n) { ?o <q> ?s } GROUP BY ?o }",
        "VALUES ?z { 'a\"\\\\u0041\\n' 'b'@fr 3 UNDEF 3 } %s { ?o <q> ?z }",
        "?s <p> ?o %s { ?x <q> ?z OPTIONAL { ?o <q> 3 FILTER(?z = 3) } }",
        "?s <p> ?o %s { <b> <q> 3 }",
        "?s <p> ?o %s { {} }"
      })
  void aServiceGivesWhatItsPatternGivesHere(String pattern) {
    run(
        "INSERT DATA { <a> <p> <b>, <c>, <d> . <e> <p> <b> . <b> <q> 3, 'b'@fr . <c> <q> 'a\"\\\\u0041\\n' }");
    String query = "SELECT * { " + pattern + " }";
    List<Object> expected = run(query.formatted(""));

    for (TupleQueryResultFormat format :
        List.of(TupleQueryResultFormat.JSON, TupleQueryResultFormat.SPARQL)) {
      String path = "/" + format.getDefaultFileExtension();
      String address = server.redirect("/to" + path, server.endpoint(path, graph, format));
      assertThat(run(query.formatted("SERVICE <" + address + ">"), REMOTE))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void theBlankNodesOfAServiceAreNotOurs() {
    graph.add(Quad.of(Term.blankNode("b"), Term.iri("p"), Term.iri("o")));
    String address = server.endpoint("/same", graph, TupleQueryResultFormat.JSON);

    assertThat(run("ASK { ?s <p> ?o SERVICE <%s> { ?s <p> ?o } }".formatted(address), REMOTE))
        .containsExactly(false);
  }

  @Test
  void aServiceThatFailsGivesNoRowsAndIsNamed() {
    String row =
        "{\"head\":{\"vars\":[\"x\"]},\"results\":{\"bindings\":[{\"x\":{\"type\":\"literal\",\"value\":\"1\"}},";
    String entity =
        "<!DOCTYPE sparql [<!ENTITY e SYSTEM '%s'>]><sparql xmlns='http://www.w3.org/2005/sparql-results#'>&e;</sparql>"
            .formatted(server.address("/secret"));
    Map<String, String> problems =
        Map.of(
            server.address("/missing"),
            "the server answered with status 404: No such thing",
            server.serve("/page", 200, "text/html", "<p>"),
            "it answered with \"text/html\"",
            server.serve("/cut", 200, JSON, row),
            "its answer cannot be read",
            server.serve("/ask", 200, JSON, "{\"head\":{},\"boolean\":true}"),
            "its answer",
            server.serve("/entity", 200, "application/xml", entity),
            "its answer cannot be read: it has a DTD",
            server.redirect("/loop", "/loop"),
            "it redirects more than 5 times",
            "http://",
            "the address is not valid");

    problems.forEach(
        (address, problem) -> {
          String query = "SELECT * { VALUES ?y { 1 } SERVICE %s <" + address + "> { ?x ?p ?o } }";
          assertThatThrownBy(() -> run(query.formatted(""), REMOTE))
              .isInstanceOf(QueryException.class)
              .hasMessageStartingWith("SERVICE <" + address + "> failed: " + problem);
          assertThat(run(query.formatted("SILENT"), REMOTE)).containsExactly(Map.of("y", 1L));
        });
    assertThat(server.requests).doesNotContain("/secret");
  }

  @Test
  void aPasswordIsNotShown() {
    assertThatThrownBy(
            () -> run("LOAD <" + server.address("/x").replace("//", "//ann:secret@") + ">", REMOTE))
        .hasMessageContaining("ann:***@")
        .hasMessageNotContaining("secret");
  }

  @Test
  void anAnswerCountsTowardsTheBudgetEvenIfSilent() {
    String value =
        "{\"head\":{\"vars\":[\"x\"]},\"results\":{\"bindings\":[{\"x\":{\"value\":\""
            + "a".repeat(400_000);
    String query = "ASK { SERVICE SILENT <%s> { %s } }";
    QueryOptions small = REMOTE.withMemoryBudget(1 << 20);

    assertAborted(
        query.formatted(server.serve("/value", 200, JSON, value), ""),
        small,
        AbortedException.Reason.MEMORY);
    assertAborted(
        query.formatted(
            server.endpoint("/rows", other, TupleQueryResultFormat.SPARQL), numbers("n", 5000)),
        small,
        AbortedException.Reason.MEMORY);
  }

  @Test
  void loadResolvesAgainstWhereTheDocumentIsAndMakesNewBlankNodes() {
    server.serve("/data/people", 200, "text/turtle; charset=utf-8", "<ann> <#knows> _:b .");
    String turtle = server.redirect("/moved", "data/people");
    String quads = server.serve("/dump.nq", 200, "text/plain", "<a> <p> _:b <h> .");

    run("LOAD <%1$s>; LOAD <%2$s>; LOAD <%2$s> INTO GRAPH <g>".formatted(turtle, quads), REMOTE);

    assertThat(stored().stream().map(quad -> quad.subject().text() + " " + quad.label()))
        .containsExactlyInAnyOrder(server.address("/data/ann") + " null", "a <h>", "a <g>");
    assertThat(stored().stream().map(Quad::object))
        .doesNotHaveDuplicates()
        .allMatch(BlankNode.class::isInstance);
  }

  @Test
  void aLoadThatFailsLeavesNothing() {
    String good = "<a> <p> <b> .\n".repeat(5000);
    String bad = server.serve("/bad.nt", 200, "application/n-triples", good + "<a> <p> \"open\n");
    String cut =
        server.handle(
            "/cut.nt",
            exchange -> {
              exchange.sendResponseHeaders(200, good.length() + 14);
              exchange.getResponseBody().write(good.getBytes(UTF_8));
              exchange.getResponseBody().flush();
              throw new IOException("The test drops the connection");
            });
    String fine = server.serve("/fine.nt", 200, "application/n-triples", "<e> <p> <f> .");

    assertThatThrownBy(() -> run("INSERT DATA { <c> <p> <d> }; LOAD <" + bad + ">", REMOTE))
        .isInstanceOf(QueryException.class)
        .hasMessageStartingWith("LOAD <" + bad + "> failed: line 5001, column ");
    assertThatThrownBy(() -> run("LOAD <" + cut + ">", REMOTE)).isInstanceOf(QueryException.class);
    assertStored();
    run(
        "LOAD SILENT <%s>; LOAD <%s>; LOAD SILENT <%s>; INSERT DATA { <c> <p> <d> }"
            .formatted(bad, fine, cut),
        REMOTE);
    assertStored("c p d", "e p f");
  }

  @Test
  void aLoadedDocumentCannotFetchOthers() {
    String secret = server.serve("/secret", 200, "application/ld+json", "{\"@context\":{}}");
    String xml =
        "<!DOCTYPE r:RDF [<!ENTITY e SYSTEM '%s'>]><r:RDF xmlns:r='%s'><r:Description><r:value>&e;</r:value></r:Description></r:RDF>"
            .formatted(secret, RDF.NAMESPACE);

    for (String address :
        List.of(
            server.serve("/a.rdf", 200, "application/rdf+xml", xml),
            server.serve(
                "/a.jsonld", 200, "application/ld+json", "{\"@context\":\"" + secret + "\"}"))) {
      assertThatThrownBy(() -> run("LOAD <" + address + ">", REMOTE))
          .isInstanceOf(QueryException.class);
    }
    assertThat(server.requests).containsExactly("/a.rdf", "/a.jsonld");
  }

  static Stream<Arguments> stalls() {
    String head = "HTTP/1.1 200 OK\r\nContent-Type: " + JSON + "\r\nContent-Length: 99\r\n\r\n ";
    return Stream.of("LOAD SILENT <%s>", "ASK { SERVICE SILENT <%s> {} }")
        .flatMap(text -> Stream.of(arguments(text, ""), arguments(text, head)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("stalls")
  void aServerThatStallsIsLeftAtTheDeadlineOrAtAnInterrupt(String template, String sent)
      throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 5, Server.loopback())) {
      String text = template.formatted("http://127.0.0.1:" + listener.getLocalPort() + "/a.nq");
      Thread client = Thread.currentThread();
      FutureTask<Integer> hungUp =
          new FutureTask<>(
              () -> {
                try (Socket socket = listener.accept()) {
                  int first = socket.getInputStream().read();
                  socket.getOutputStream().write(sent.getBytes(UTF_8));
                  client.interrupt();
                  awaitHangUp(socket);
                  return first;
                }
              });
      new Thread(hungUp).start();

      assertAborted(text, REMOTE, AbortedException.Reason.INTERRUPT);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(hungUp.get()).isPositive();
      assertAborted(
          text, REMOTE.withTimeout(Duration.ofMillis(100)), AbortedException.Reason.TIMEOUT);
    }
  }

  private static void awaitHangUp(Socket socket) throws IOException {
    try {
      socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    } catch (SocketException reset) {
      assertThat(reset).hasMessageContaining("reset");
    }
  }
}
