package io.quadrille.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.app.internal.http.Server;
import io.quadrille.app.internal.http.ServerSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientCommandsTest {
  private static final String FIRST = "<x:ann> <x:follows> _:bo .";
  private static final String SECOND = "_:bo <x:name> \"Bö\\n\"@de <x:g> .";

  /** More than one piece of a request, and than a connection buffers. */
  private static final String MANY =
      IntStream.range(0, 20_000)
          .mapToObj(i -> "<x:s" + i + "> <x:p> \"" + "o".repeat(300) + "\" .\n")
          .collect(joining());

  @TempDir Path folder;
  private final Graph graph = Graph.open("memory:");
  private final List<Server> servers = new ArrayList<>();

  @AfterEach
  void stop() {
    servers.forEach(Server::close);
    graph.close();
  }

  @Test
  void whatIsImportedIsExported() throws IOException {
    String url = serve(ServerSettings.onFreeLoopbackPort());
    Path file = Files.writeString(folder.resolve("a.nq"), FIRST + "\n" + SECOND);
    Run imported = Run.of("import", "--uri", url, file);
    assertThat(imported.lines()).containsExactly("Successfully wrote 2 quads.");
    assertThat(imported.err()).startsWith("Read 2 quads, sent them");
    assertThat(Run.of("export", "--uri", url, "--format", "nquads").lines())
        .containsExactlyInAnyOrder(FIRST, SECOND);
    Path archive = folder.resolve("b.nq.gz");
    assertThat(Run.of("export", "--uri", url, "-q", "-o", archive)).isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("import", "--quiet", "--uri", url, archive))
        .isEqualTo(new Run(0, "Successfully wrote 2 quads.\n", ""));
    assertThat(graph.stats().quads()).isEqualTo(2);
  }

  @Test
  void withoutAKnownExtensionTheFormatIsJsonLd() throws IOException {
    String url = serve(ServerSettings.onFreeLoopbackPort());
    Run.withInput("{\"@id\": \"x:a\", \"x:p\": \"o\"}", "import", "--uri", url).succeeded();
    assertThat(graph.contains(Quad.of(Term.iri("x:a"), Term.iri("x:p"), Term.literal("o"))))
        .isTrue();
    Path file = folder.resolve("backup");
    Run.of("export", "--uri", url, "--out", file).succeeded();
    assertThat(Files.readString(file))
        .contains("\"@id\"")
        .isEqualTo(Run.of("export", "--uri", url).out());
  }

  @Test
  void aLongImportIsAllOrNothing() {
    String url = serve(ServerSettings.onFreeLoopbackPort());
    importing(MANY + "oops", url).assertFailed(1, "error: stdin:20001:5: ");
    assertThat(importing(MANY, url).lines()).containsExactly("Successfully wrote 20000 quads.");
    assertThat(graph.stats().version()).isOne();
    assertThat(Run.of("export", "--uri", url, "--format", "nquads").lines()).hasSize(20_000);
  }

  @Test
  void theTokenComesFromAFileOrElseTheEnvironment() throws IOException {
    String url = serve(ServerSettings.onFreeLoopbackPort().token("s3cret"));
    importing(MANY, url).assertFailed(1, "Give the token in QUADRILLE_TOKEN");
    Path file =
        Files.write(folder.resolve("token"), "s3cret\r\n".getBytes(StandardCharsets.UTF_16));
    Object[] export = {"export", "--uri", url, "--format", "nquads"};
    Run.withVariables(Map.of("QUADRILLE_TOKEN", "s3cret"), export).succeeded();
    Run.withVariables(Map.of("QUADRILLE_TOKEN", "wrong"), export).assertFailed(1, "answered 401");
    Run.withVariables(Map.of("QUADRILLE_TOKEN", ""), export).assertFailed(1, "is empty");
    Run.withVariables(Map.of("QUADRILLE_TOKEN", "a\nb"), export).assertFailed(1, "one word");
    Run.withVariables(
            Map.of("QUADRILLE_TOKEN", "wrong"),
            "import",
            "--uri",
            url,
            "--format",
            "nquads",
            "--token-file",
            file)
        .succeeded();
    Run.of("health", url).succeeded();
  }

  @Test
  void aRefusalIsAFailureInTheServersWords() {
    String url = serve(ServerSettings.onFreeLoopbackPort().readOnly(true));
    importing(MANY, url).assertFailed(1, "answered 403: database is read-only");
    Run.of("export", "--uri", url + "elsewhere", "--format", "nquads")
        .assertFailed(1, "answered 404");
  }

  @Test
  void anImportOverTheServersLimitWritesNothing() {
    String url = serve(ServerSettings.onFreeLoopbackPort().maxBodyBytes(100));
    importing((FIRST + "\n").repeat(10), url).assertFailed(1, "answered 413");
    assertThat(graph.stats().quads()).isZero();
  }

  @Test
  void healthWantsTheServersOwnAnswer() throws IOException {
    String url = serve(ServerSettings.onFreeLoopbackPort());
    assertThat(Run.of("health", url).succeeded().err()).contains("is healthy");
    Run.of("health", url.substring(0, url.length() - 1)).succeeded();
    Run.of("health", url.substring("http://".length())).assertFailed(2, "is not an HTTP URL");
    try (StandInServer other =
        new StandInServer(exchange -> StandInServer.answer(exchange, 200, "<html>"))) {
      Run.of("health", other.url()).assertFailed(1, "answered 200");
      importing(FIRST, other.url()).assertFailed(1, "does not answer as Quadrille");
      Run.of("export", "--uri", other.url(), "--format", "nquads")
          .assertFailed(1, "does not answer as Quadrille");
    }
  }

  @Test
  void aServerThatIsDownIsSaidToBe() throws IOException {
    // Bound, so that nothing else can have the port, but not listening.
    try (Socket closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0));
      Run.of("health", "http://127.0.0.1:" + closed.getLocalPort()).assertFailed(1, "Cannot reach");
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1000})
  void anExportThatIsCutOffReplacesNothing(long length) throws IOException {
    Path good = Files.writeString(folder.resolve("good.nq"), SECOND);
    try (StandInServer failing =
        new StandInServer(exchange -> StandInServer.breakOff(exchange, length, FIRST + "\n"))) {
      Run.of("export", "--uri", failing.url(), "-o", good).assertFailed(1, failing.url());
      Run printed = Run.of("export", "--uri", failing.url(), "--format", "json");
      assertThat(printed.status()).isOne();
      assertThat(printed.out()).doesNotContain("]");
    }
    assertThat(Files.readString(good)).isEqualTo(SECOND);
    assertThat(folder.toFile().list()).containsExactly("good.nq");
  }

  @Test
  void anImportWhoseAnswerIsLostSaysThatItMayHaveWorked() throws IOException {
    try (StandInServer failing =
        new StandInServer(
            exchange -> {
              if (exchange.getRequestBody().readAllBytes().length > 0) {
                throw new IOException("Hanging up");
              }
              StandInServer.answer(exchange, 200, "{\"count\":0,\"result\":\"None.\"}");
            })) {
      importing(FIRST, failing.url()).assertFailed(1, "The quads may have been written");
    }
  }

  private static Run importing(String quads, String url) {
    return Run.withInput(quads, "import", "--uri", url, "--format", "nquads");
  }

  private String serve(ServerSettings settings) {
    Server server = Server.start(graph, settings);
    servers.add(server);
    return server.uri().toString();
  }
}
