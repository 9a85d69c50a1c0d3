package io.quadrille.formats;

import static io.quadrille.formats.Reading.LENIENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.quadrille.Quad;
import io.quadrille.format.ReadOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteDocumentsTest {
  private static final ReadOptions REMOTE = LENIENT.withRemoteDocuments();
  private static final List<Quad> QUAD = Format.quads("<a> <x:p> fetched .");
  private static final Map<String, String> PAGES =
      Map.of(
          "/context", "{\"@context\": {\"p\": \"x:p\"}}",
          "/loop", "{\"@context\": \"loop\"}",
          "/page", "<html>",
          "/text", "fetched",
          "/dtd", "<!ENTITY e SYSTEM 'text'>");

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String site;

  @BeforeEach
  void serve() throws IOException {
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    site = "http://127.0.0.1:" + server.getAddress().getPort();
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          requests.add(path);
          byte[] body = PAGES.getOrDefault(path, "?").getBytes(UTF_8);
          exchange.getResponseHeaders().add("Connection", "close");
          if (path.equals("/moved")) {
            exchange.getResponseHeaders().add("Location", "/page");
          } else if (path.equals("/page")) {
            exchange
                .getResponseHeaders()
                .add("Link", "</context>; rel=\"alternate\"; type=\"application/ld+json\"");
          }
          exchange.sendResponseHeaders(
              path.equals("/moved") ? 302 : PAGES.containsKey(path) ? 200 : 404, body.length);
          try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
          }
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'~/context'", "[{},'~/moved']", "{'@version':1.1,'@import':'~/context'}"})
  void aContextIsFetchedOnlyIfAllowed(String context) {
    assertFetchedOnlyIfAllowed(Format.named("jsonld"), jsonLd(context));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[<!ENTITY e SYSTEM '~/text'>]",
        "SYSTEM '~/dtd'",
        "[<!ENTITY % d SYSTEM '~/dtd'> %d;]"
      })
  void anEntityOrDtdIsFetchedOnlyIfAllowed(String doctype) {
    assertFetchedOnlyIfAllowed(Format.named("rdfxml"), xml(doctype));
  }

  @Test
  void aFileCountsAsRemote(@TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("text"), PAGES.get("/text"));
    Path context = Files.writeString(folder.resolve("context"), PAGES.get("/context"));
    assertFetchedOnlyIfAllowed(
        Format.named("rdfxml"), xml("[<!ENTITY e SYSTEM '" + text.toUri() + "'>]"));
    assertFetchedOnlyIfAllowed(Format.named("jsonld"), jsonLd("'" + context.toUri() + "'"));
  }

  @Test
  void aContextIsFetchedOnceAndFromTheBase() {
    String item = jsonLd("'context'");
    assertThat(
            Format.named("jsonld")
                .with(REMOTE.withBase(site + "/"))
                .read("[" + item + "," + item + "]"))
        .hasSize(2);
    assertThat(requests).containsExactly("/context");
  }

  @Test
  void aFetchThatFailsSaysWhy() {
    Format remote = Format.named("jsonld").with(REMOTE);
    assertThat(remote.error(jsonLd("'~/none'")))
        .isEqualTo(
            "data:1:1: cannot fetch the context <" + site + "/none>: the server answered 404");
    assertThat(remote.error(jsonLd("'~/text'"))).startsWith(site + "/text:1:");
    assertThat(remote.error(jsonLd("'~/loop'"))).contains("too many contexts");
  }

  private void assertFetchedOnlyIfAllowed(Format format, String text) {
    assertThat(format.error(text))
        .endsWith("is not fetched unless remote documents are allowed (--remote-documents)");
    assertThat(requests).isEmpty();
    assertThat(format.with(REMOTE).read(text)).isEqualTo(QUAD);
  }

  private String jsonLd(String context) {
    return JsonTest.json("{'@context':" + context.replace("~", site) + ",'@id':'a','p':'fetched'}");
  }

  private String xml(String doctype) {
    return "<!DOCTYPE r " + doctype.replace("~", site) + ">" + RdfXmlTest.about("<p>&e;</p>");
  }
}
