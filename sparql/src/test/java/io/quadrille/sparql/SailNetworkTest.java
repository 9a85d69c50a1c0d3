package io.quadrille.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLServiceResolver;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LOAD and SERVICE reach no server until they are turned on. */
class SailNetworkTest extends SailFixture {
  private static final String REMOTE = "<urn:test:a> <urn:test:p> <urn:test:remote> .";

  private final AtomicInteger requests = new AtomicInteger();
  private HttpServer server;
  private String data;
  private String endpoint;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    data = serve("/data.ttl", "text/turtle", (request, body) -> body.write(REMOTE.getBytes(UTF_8)));
    endpoint = serve("/sparql", "application/sparql-results+json", SailNetworkTest::answer);
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  @Test
  void loadIsOffAtFirst() {
    assertThatThrownBy(() -> update("INSERT DATA { :a :p :b } ; LOAD " + data))
        .hasMessageContaining("LOAD is turned off");
    update("LOAD SILENT " + data);

    assertThat(requests).hasValue(0);
    assertThat(stored()).isEmpty();
  }

  @Test
  void loadCanBeAllowed() {
    sail.allowLoad();
    try (RepositoryConnection allowed = repository.getConnection()) {
      allowed.prepareUpdate("LOAD " + data).execute();
    }

    assertThat(stored()).containsExactly(quad("a", "p", "remote"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ SERVICE URL { ?s ?p ?o } }",
        "{ SERVICE SILENT URL { ?s ?p ?o } }",
        "{ BIND(URL AS ?url) SERVICE ?url { ?s ?p ?o } }",
        "{ FILTER NOT EXISTS { SERVICE URL { ?s ?p ?o } } }",
        "{ OPTIONAL { SELECT ?o { SERVICE URL { ?s ?p ?o } } } }"
      })
  void serviceIsOffAtFirst(String pattern) {
    String where = pattern.replace("URL", endpoint);

    assertThatThrownBy(() -> select("SELECT * " + where))
        .hasMessageContaining("SERVICE is turned off");
    assertThatThrownBy(() -> update("INSERT { :a :p ?o } WHERE " + where))
        .hasMessageContaining("SERVICE is turned off");
    assertThat(requests).hasValue(0);
  }

  @Test
  void aResolverTurnsServiceOn() {
    graph.add(quad("remote", "q", "local"), quad("other", "q", "unwanted"));
    SPARQLServiceResolver resolver = new SPARQLServiceResolver();
    sail.setFederatedServiceResolver(resolver);
    try {
      assertThat(select("SELECT ?z { SERVICE " + endpoint + " { :a :p ?o } ?o :q ?z }"))
          .extracting(row -> row.getValue("z"))
          .containsExactly(value("local"));
    } finally {
      resolver.shutDown();
    }
  }

  /** Returns the URL, as SPARQL writes it. */
  private String serve(String path, String type, Response response) {
    server.createContext(
        path,
        exchange -> {
          try (exchange) {
            requests.incrementAndGet();
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, 0);
            response.write(exchange.getRequestURI(), exchange.getResponseBody());
          }
        });
    return "<http://127.0.0.1:" + server.getAddress().getPort() + path + ">";
  }

  private static void answer(URI request, OutputStream body) {
    String query = request.getRawQuery().replaceAll("(?:.*&)?query=([^&]*).*", "$1");
    try (RepositoryConnection remote = new SailRepository(new MemoryStore()).getConnection()) {
      remote.prepareUpdate("INSERT DATA { " + REMOTE + " }").execute();
      remote
          .prepareTupleQuery(URLDecoder.decode(query, UTF_8))
          .evaluate(QueryResultIO.createTupleWriter(TupleQueryResultFormat.JSON, body));
    }
  }

  private interface Response {
    void write(URI request, OutputStream body) throws IOException;
  }
}
