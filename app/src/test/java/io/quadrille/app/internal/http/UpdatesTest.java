package io.quadrille.app.internal.http;

import static io.quadrille.app.internal.http.Client.encode;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for a text that writes, which are the same on every route that takes one. */
class UpdatesTest extends ServerFixture {
  private static final String INSERT = "INSERT DATA { <a> <p> <b> }";
  private static final String QUERY_ROUTE = "api/v2/query?lang=sparql";
  private static final List<String> ROUTES = List.of("sparql", QUERY_ROUTE, "query/sparql");

  @Test
  void theQueryRoutesGiveRowsAndTellWhatChanged() {
    http()
        .post(QUERY_ROUTE, "INSERT DATA { <a> <p> <b>, 7 }")
        .isJson("{'result':null,'commit':{'added':2,'removed':0,'version':1}}");
    http()
        .get(QUERY_ROUTE + "&limit=1&qu=" + encode("SELECT * { <a> ?p ?o } ORDER BY DESC(?o)"))
        .isJson("{'result':[{'p':'<p>','o':7}],'truncated':true}");
    http()
        .post(QUERY_ROUTE, "DELETE WHERE { ?s ?p 7 }", "Accept", "application/x-ndjson")
        .isJson("{'count':0,'truncated':false,'commit':{'added':0,'removed':1,'version':2}}");
    http()
        .post("api/v1/query/sparql", INSERT)
        .isJson("{'result':null,'commit':{'added':0,'removed':0,'version':2}}");
  }

  @Test
  void neitherAGetNorAnExplanationChangesAnything() {
    http().get(QUERY_ROUTE + "&qu=" + encode(INSERT)).isRefused(405, "must be sent by POST");
    http().post("api/v2/explain?lang=sparql", INSERT).isRefused(400, "cannot be explained");
    assertThat(stored()).isEmpty();

    hold("<a> <p> <b> .");
    Answer explained = http().post("api/v2/explain?lang=sparql", "SELECT * { ?s <p> ?o }").is(200);
    assertThat(explained.json().get("plans").toString()).contains("<p>");
  }

  @Test
  void aReadOnlyServerRefusesThem() {
    settings.readOnly(true);

    for (String route : ROUTES) {
      assertThat(send(route, INSERT).is(403).text()).contains("read-only");
    }
    assertThat(stored()).isEmpty();
  }

  @Test
  void aPageOfAnotherSiteCannotSendOne() {
    String[] form = {"Content-Type", Request.FORM, "Origin", "https://other.example"};

    http()
        .post("sparql", "update=" + encode(INSERT), form)
        .isRefusedInPlainText(403, "another site");
    http().post(QUERY_ROUTE, INSERT, form).isRefused(403, "another site");
    assertThat(stored()).isEmpty();
  }

  @Test
  void anUpdateMayBeLongerThanAQuery() {
    settings.maxBodyBytes(2 << 20);
    String comment = "\n#" + "x".repeat(1 << 20);

    for (String route : ROUTES) {
      send(route, INSERT + comment).is(200);
      assertThat(send(route, "CLEAR ALL" + comment + comment).is(413).text()).contains("2 MiB");
    }
    http()
        .post("sparql", "ASK {}" + comment, "Content-Type", "application/sparql-query")
        .isRefusedInPlainText(413, "The query is over the limit of 1 MiB");
    assertThat(stored()).containsExactly("<a> <p> <b> .");
  }

  @Test
  void theyCountAsWritesInTheMetrics() {
    settings.metricsAt(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    hold("<a> <p> <b> .");
    http().sparqlUpdate("DELETE WHERE { ?s ?p ?o }; INSERT DATA { <a> <p> 1, 2 }").is(200);

    assertThat(new Client(server().metricsUri().orElseThrow()).get("metrics").lines())
        .contains(
            "cayley_apply_deltas_batch_sum 3.0", "quadrille_http_running{kind=\"updates\"} 0.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparql", QUERY_ROUTE})
  void aServerThatStopsLetsOneFinish(String route) throws Exception {
    settings.queryTimeout(Duration.ZERO);
    Client http = http();
    WatchedStore.Gate gate = store.holdCommits();
    ExecutorService threads = Executors.newCachedThreadPool();
    Future<Answer> update = threads.submit(() -> send(route, INSERT));
    gate.reached().get();
    assertThat(server().writes()).isOne();

    Future<Integer> stopped = threads.submit(server()::stop);
    threads.shutdown();
    while (http.get("health").status() != 503) {
      Thread.onSpinWait();
    }
    gate.opened().complete(null);

    update.get().is(200);
    assertThat(stopped.get()).isZero();
    assertThat(stored()).containsExactly("<a> <p> <b> .");
  }

  private Answer send(String route, String update) {
    return http().post(route, update, "Content-Type", "application/sparql-update");
  }
}
