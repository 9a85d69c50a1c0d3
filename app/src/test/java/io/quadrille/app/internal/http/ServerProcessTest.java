package io.quadrille.app.internal.http;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Term;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The {@code http} command in a JVM of its own, with a small heap. */
@Timeout(300)
class ServerProcessTest {
  private static final int CLIENTS = 32;
  private static final Duration LOAD_TIME =
      Duration.ofSeconds(Long.getLong("quadrille.http.seconds", 8));
  private static final String[] TOKEN = {"Authorization", "Bearer secret"};
  private static final int QUADS_PER_UPLOAD = 2000;

  @TempDir Path folder;
  private Process process;
  private BufferedReader notices;
  private Client http;
  private final Set<Quad> acknowledged = ConcurrentHashMap.newKeySet();
  private final Map<Integer, Long> statuses = new ConcurrentHashMap<>();

  @AfterEach
  void kill() {
    process.destroyForcibly();
  }

  @Test
  void takesCayleysFlagsAndStopsCleanlyOnASignal() throws Exception {
    Path data = Files.writeString(folder.resolve("data.nq"), "<a> <p> <b> .");
    Files.writeString(
        folder.resolve("cayley.yml"), "store:\n  read_only: true\nquery:\n  timeout: 100ms\n");
    start("-d", "bolt", "-a", "db", "--init", "-i", data.toString(), "--metrics=127.0.0.1:0");

    assertThat(http.get("api/v2/read", TOKEN).lines()).containsExactly("<a> <p> <b> .");
    http.get("api/v2/read").is(401);
    http.post("api/v2/delete", "<a> <p> <b> .", TOKEN).is(403);
    http.gizmo("for (;;);", TOKEN).isRefused(400, "within 100 ms");

    process.toHandle().destroy();
    assertThat(notices.lines()).containsExactly("Stopping, once the running writes have finished.");
    assertThat(process.waitFor()).isEqualTo(128 + 15);
  }

  @Test
  void manyClientsLoseNoAcknowledgedWrite() throws Exception {
    start("--db", "db");
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS + 1);
    Future<List<String>> printed = threads.submit(() -> notices.lines().toList());
    long end = System.nanoTime() + LOAD_TIME.toNanos();
    List<Callable<Object>> clients =
        IntStream.range(0, CLIENTS)
            .mapToObj(client -> Executors.callable(() -> work(client, end)))
            .toList();

    for (Future<Object> client : threads.invokeAll(clients)) {
      client.get();
    }
    threads.shutdown();
    process.toHandle().destroyForcibly();
    process.waitFor();

    System.out.printf(
        "%s acknowledged quads; replies by status: %s%n", acknowledged.size(), statuses);
    assertThat(printed.get()).isEmpty();
    assertThat(acknowledged).isNotEmpty();
    try (Graph graph = Graph.open("lmdb:" + folder.resolve("db"))) {
      assertThat(acknowledged.stream().filter(quad -> !graph.contains(quad))).isEmpty();
      assertThat(graph.stats().quads()).isEqualTo(acknowledged.size());
    }
  }

  private void work(int client, long end) {
    Random random = new Random(client);
    Term self = iri("client" + client);
    long counter = 0;
    for (int step = 0; System.nanoTime() - end < 0; step++) {
      int kind = (step + client) % 16;
      if (kind < 5) {
        add(
            List.of(
                Quad.of(
                    self, iri("knows"), iri("client" + random.nextInt(CLIENTS)), literal(step))));
      } else if (kind == 5) {
        String prefix = self.text() + "/" + step + "/";
        add(
            IntStream.range(0, QUADS_PER_UPLOAD)
                .mapToObj(i -> Quad.of(iri(prefix + i), iri("madeBy"), self))
                .toList());
      } else if (kind < 9) {
        counter += increment(self, counter) ? 1 : 0;
      } else {
        succeeded(read(kind, self));
      }
    }
  }

  private Answer read(int kind, Term self) {
    String query = "api/v2/query?limit=5000&lang=";
    return switch (kind) {
      case 9 -> http.get("api/v2/read?limit=20000&format=json", TOKEN);
      case 10 ->
          http.post(
              query + "graphql", "{ n(id: " + self + ") { ~madeBy(first: 500) { id } } }", TOKEN);
      case 11 -> http.post(query + "mql", "[{\"id\":null,\"<madeBy>\":\"" + self + "\"}]", TOKEN);
      case 12 -> http.get("gephi/gs?limit=2000", TOKEN);
      default ->
          http.post(
              query + "gizmo", "g.V('" + self + "').out('<knows>').unique().in().all()", TOKEN);
    };
  }

  private void add(List<Quad> quads) {
    String body = quads.stream().map(Quad::toString).collect(Collectors.joining("\n"));
    if (succeeded(http.post("api/v2/write", body, TOKEN))) {
      acknowledged.addAll(quads);
    }
  }

  /** Removing the old value fails if its write was lost. */
  private boolean increment(Term self, long old) {
    String step = "{\"op\":\"%s\",\"subject\":\"%s\",\"predicate\":\"<count>\",\"object\":\"n%s\"}";
    String removal = old == 0 ? "" : step.formatted("remove", self, old) + ",";
    if (!succeeded(
        http.post(
            "api/v2/transaction",
            "[" + removal + step.formatted("add", self, old + 1) + "]",
            TOKEN))) {
      return false;
    }
    acknowledged.remove(Quad.of(self, iri("count"), literal("n" + old)));
    return acknowledged.add(Quad.of(self, iri("count"), literal("n" + (old + 1))));
  }

  private boolean succeeded(Answer answer) {
    statuses.merge(answer.status(), 1L, Long::sum);
    if (answer.status() != 200) {
      answer.isRefused(503, "The server is busy");
      return false;
    }
    assertThat(answer.text()).doesNotContain("\"errors\"");
    return true;
  }

  private void start(String... flags) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                "io.quadrille.app.Main",
                "http",
                "--port=0"));
    command.addAll(List.of(flags));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    Path configuration = folder.resolve("cayley.yml");
    if (Files.notExists(configuration)) {
      Files.writeString(configuration, "{}");
    }
    builder
        .environment()
        .putAll(Map.of("QUADRILLE_TOKEN", "secret", "CAYLEY_CFG", configuration.toString()));
    process = builder.start();
    notices = process.inputReader(UTF_8);
    List<String> before = new ArrayList<>();
    while (http == null) {
      String line = notices.readLine();
      assertThat(line).as("after %s", before).isNotNull();
      before.add(line);
      if (line.startsWith("Listening on ")) {
        http = new Client(URI.create(line.substring("Listening on ".length())));
      }
    }
  }
}
