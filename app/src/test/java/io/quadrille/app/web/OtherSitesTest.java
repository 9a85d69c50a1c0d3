package io.quadrille.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a page of another site gets out of a visitor's browser. All these names are loopback. */
class OtherSitesTest {
  private static final String ATTEMPTS =
      """
      const api = arguments[0] + 'api/v2/', query = api + 'query?lang=gizmo&qu=g.V().all()'
      const hidden = {mode: 'no-cors', referrerPolicy: 'no-referrer'}
      const image = new Promise(done => Object.assign(new Image(), {onerror: done, src: query + ';1'}))
      return Promise.allSettled([
        fetch(api + 'write', {...hidden, method: 'POST', body: '<x> <y> <z> .'}),
        fetch(query, hidden),
        fetch(query + ';2').then(response => response.text()),
        image.then(() => Promise.reject())
      ]).then(outcomes => outcomes.map(it => it.status).join())
      """;

  @RegisterExtension final Page page = new Page();

  /** A browser marks its requests to the first name, and not those to the second. */
  @ParameterizedTest
  @ValueSource(strings = {"localhost", "graph.test"})
  void itCanNeitherReadNorWriteNorRunAQueryWhileTheServersOwnPageCan(String name)
      throws IOException {
    InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    page.settings.allowHosts(List.of(name)).metricsAt(anyPort);
    URI server =
        URI.create("http://" + name + ":" + page.load(Page.SOCIAL).serve().getPort() + "/");
    HttpServer site = HttpServer.create(anyPort, 0);
    site.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    site.start();
    try {
      page.driver().get("http://other.test:" + site.getAddress().getPort() + "/");

      assertThat(page.script(ATTEMPTS, server.toString()))
          .isEqualTo("rejected,rejected,rejected,rejected");
    } finally {
      site.stop(0);
    }

    String counted = "quadrille_http_requests_total{route=\"/api/v2/%s\",status=\"403\"} %s.0";
    page.await(
        () ->
            page.metrics()
                .containsAll(
                    List.of(counted.formatted("write", 1), counted.formatted("query", 3))));
    assertThat(page.store().stats().version()).isEqualTo(1);

    page.expectComplaint("api/v2/write");
    page.expectComplaint("qu=g.V().all()");
    page.visit(server);
    page.settle();
    assertThat(page.text("#store-summary")).contains("33 quads");
  }
}
