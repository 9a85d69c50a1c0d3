package io.quadrille.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.app.internal.http.Server;
import io.quadrille.app.internal.http.ServerSettings;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the page's files are served. These need no browser. */
class PageFilesTest {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();
  private static final Graph GRAPH = Graph.open("memory:");
  private static final Server SERVER =
      Server.start(GRAPH, ServerSettings.onFreeLoopbackPort().token("not-for-the-page"));

  @AfterAll
  static void stop() {
    SERVER.close();
    GRAPH.close();
  }

  @Test
  void thePageNeedsNoTokenAndMayNeitherBeFramedNorRunInlineScripts() {
    HttpResponse<String> page = send(to(""));
    assertThat(page.body()).contains("<title>Quadrille</title>");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
  }

  @Test
  void aFileIsSentAgainOnlyIfTheBrowserHasAnother() {
    String file = "web/lib/codemirror/lib/codemirror.js";
    String tag = send(to(file)).headers().firstValue("ETag").orElseThrow();
    assertThat(send(to(file).header("If-None-Match", tag)).statusCode()).isEqualTo(304);
    assertThat(send(to("web/main.js").header("If-None-Match", tag)).statusCode()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "web/missing.js",
        "web/graph",
        "web/index.html",
        "web/lib/codemirror/package.json",
        "web/../Main.class",
        "web/%2e%2e/version.txt",
        "web/graph/..%2fmain.js"
      })
  void nothingElseOnTheClassPathIsServed(String path) {
    assertThat(send(to(path)).statusCode()).isIn(400, 404);
  }

  private static HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create(SERVER.uri() + path));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) {
    return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }
}
