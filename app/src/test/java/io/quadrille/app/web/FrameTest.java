package io.quadrille.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriver;

/** What surrounds both views: the token, the address, the theme and the window. */
class FrameTest {
  private static final String PREFIX = "/tools/graph/";

  @RegisterExtension final Page page = new Page();

  @Test
  void theTokenIsAskedForUntilItIsRightAndKeptUntilItIsForgotten() {
    page.expectComplaint("status of 401");
    page.settings.token("open-sesame-0123456789");
    page.visit(page.load(Page.SOCIAL).serve());
    answerDialog(Keys.ESCAPE.toString());
    page.settle();
    assertThat(page.text("#trouble")).contains("token");

    page.find("#retry").click();
    answerDialog("wrong" + Keys.ENTER);
    page.await(() -> page.find("#token-refused").isDisplayed());
    answerDialog("open-sesame-0123456789" + Keys.ENTER);
    page.settle();
    assertThat(page.text("#trouble")).isEmpty();
    assertThat(page.texts("#table td")).contains("Ann");

    page.reload();
    assertThat(page.text("#store-summary")).startsWith("33 quads");
    page.find("#forget-token").click();
    page.await(() -> !page.findAll("#token-dialog[open]").isEmpty());
    assertThat(page.text("#store-summary")).isEmpty();
  }

  @Test
  void thePageWorksBehindAPathPrefix() throws IOException {
    URI server = page.load(Page.SOCIAL).serve();
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    HttpServer proxy =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    proxy.createContext(PREFIX, exchange -> forward(exchange, client, server));
    proxy.start();
    try {
      page.visit(URI.create("http://localhost:" + proxy.getAddress().getPort() + PREFIX));
      page.settle();
      page.selectTab("graph");
      assertThat(page.nodes()).contains("Ann", "Lisbon");
    } finally {
      proxy.stop(0);
    }
  }

  @Test
  void theThemeIsKeptAndANarrowWindowNeedsNoScrollingSideways() {
    page.load(Page.SOCIAL).open();
    String before = background();
    page.click("#theme");
    String after = background();
    page.reload();
    assertThat(background()).isEqualTo(after).isNotEqualTo(before);

    WebDriver.Window window = page.driver().manage().window();
    Dimension wide = window.getSize();
    window.setSize(new Dimension(500, 900));
    try {
      page.await(() -> (Boolean) page.script("return innerWidth <= 500"));
      page.click("#run");
      for (String view : List.of("data", "query")) {
        page.showView(view);
        assertThat(page.script("return document.body.scrollWidth <= innerWidth")).isEqualTo(true);
      }
      assertThat(page.find("#results").getSize().getWidth()).isGreaterThan(400);
    } finally {
      window.setSize(wide);
    }
  }

  private String background() {
    return page.find("body").getCssValue("background-color");
  }

  private void answerDialog(String keys) {
    page.await(() -> page.find("#token").isDisplayed());
    page.find("#token").sendKeys(keys);
  }

  private static void forward(HttpExchange exchange, HttpClient client, URI server)
      throws IOException {
    String rest = exchange.getRequestURI().toString().substring(PREFIX.length());
    byte[] body = exchange.getRequestBody().readAllBytes();
    HttpRequest.Builder request =
        HttpRequest.newBuilder(server.resolve(rest))
            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body));
    for (String name : List.of("Accept", "Content-Type")) {
      exchange
          .getRequestHeaders()
          .getOrDefault(name, List.of())
          .forEach(it -> request.header(name, it));
    }
    HttpResponse<byte[]> response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
    exchange.getResponseHeaders().put("Content-Type", response.headers().allValues("Content-Type"));
    exchange.sendResponseHeaders(response.statusCode(), response.body().length);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(response.body());
    }
  }
}
