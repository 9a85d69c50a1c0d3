package io.quadrille.app.internal.http;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import io.quadrille.StorageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that leave, stores that fail, and a server that is stopped. */
class InterruptionsTest extends ServerFixture {
  private static final String GET = "GET %s HTTP/1.1\r\nHost: localhost\r\nAccept: %s\r\n\r\n";
  private static final String ENDLESS_RESULTS =
      "/api/v2/query?lang=gizmo&limit=0&qu=for(;;)g.emit(1)";
  private static final String ENDLESS_SILENCE = "/api/v2/query?lang=gizmo&qu=for(;;);";

  @BeforeEach
  void letNothingTimeOut() {
    settings.queryTimeout(Duration.ZERO).idleTime = Duration.ofHours(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/v2/read", "/api/v2/backup", ENDLESS_RESULTS})
  void aClientThatHangsUpInMidAnswerFreesItsSnapshot(String target) throws Exception {
    holdMoreThanSocketsBuffer();

    try (Socket socket = http().raw(GET.formatted(target, "application/x-ndjson"))) {
      assertThat(socket.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 200");
      store.awaitOpenSnapshots(1);
    }

    store.awaitOpenSnapshots(0);
    http().gizmo("1").isJson("{'result':[1]}");
  }

  @Test
  void aClientThatHangsUpBeforeAnyAnswerEndsItsQuery() throws Exception {
    Socket socket = http().raw(GET.formatted(ENDLESS_SILENCE, JSON));
    store.awaitOpenSnapshots(1);

    socket.close();

    store.awaitOpenSnapshots(0);
    http().gizmo("1").isJson("{'result':[1]}");
  }

  @Test
  void aClientThatStopsReadingFreesItsSnapshot() throws Exception {
    settings.idleTime = Duration.ofMillis(500);

    try (Socket socket = http().raw(GET.formatted(ENDLESS_RESULTS, "application/x-ndjson"))) {
      assertThat(socket.getInputStream().read()).isEqualTo('H');

      store.awaitOpenSnapshots(0);
    }
  }

  @Test
  void aFailureOfTheStoreIsA500AndTheNextRequestWorks() {
    hold("<a> <p> <b> .");
    store.beforeRow = InterruptionsTest::failTheDisk;
    store.beforeCommit = InterruptionsTest::failTheDisk;

    http().gizmo("try { g.V().all() } catch (e) {}").isRefused(500, "The disk failed");
    http().post("query/graphql", "{ n { id } }").isRefused(500, "The disk failed");
    http().get("api/v2/read", "Accept-Encoding", "gzip").isRefused(500, "The disk failed");
    http().get("gephi/gs").isRefused(500, "The disk failed");
    http().get("api/v2/backup").isRefused(500, "The disk failed");
    http().post("api/v2/write", "<a> <p> <c> .").isRefused(500, "The disk failed");

    store.beforeRow = () -> {};
    assertThat(http().get("api/v2/read").lines()).containsExactly("<a> <p> <b> .");
  }

  @ParameterizedTest
  @ValueSource(strings = {"api/v2/read", "api/v2/backup"})
  void aDownloadThatFailsLateNeverLooksWhole(String path) throws IOException {
    holdNumbered(50_000, "text");
    String withoutChunks = "GET /" + path + " HTTP/1.0\r\n\r\n";
    try (Socket socket = http().raw(withoutChunks)) {
      assertThat(parse(bodyOf(socket), "nquads")).hasSize(50_000);
    }
    AtomicInteger rows = new AtomicInteger();
    store.beforeRow =
        () -> {
          if (rows.incrementAndGet() > 49_000) {
            failTheDisk();
          }
        };

    assertThatThrownBy(() -> http().get(path)).isInstanceOf(UncheckedIOException.class);
    rows.set(0);
    try (Socket socket = http().raw(withoutChunks)) {
      assertThatThrownBy(() -> bodyOf(socket)).isInstanceOf(SocketException.class);
    }
  }

  @Test
  void stoppingFinishesWritesCancelsReadsAndRefusesTheRest() throws Exception {
    Client http = http();
    WatchedStore.Gate gate = store.holdCommits();
    ExecutorService threads = Executors.newCachedThreadPool();
    Future<Answer> write = threads.submit(() -> http.post("api/v2/write", "<a> <p> <b> ."));
    gate.reached().get();
    Future<Answer> read = threads.submit(() -> http.gizmo("for (;;);"));
    store.awaitOpenSnapshots(1);

    Future<Integer> stopped = threads.submit(server()::stop);
    threads.shutdown();

    read.get().isRefused(503, "shutting down");
    http.get("health").isRefused(503, "shutting down");
    http.post("api/v2/write", "<a> <p> <c> .").isRefused(503, "shutting down");
    assertThat(stopped).isNotDone();
    gate.opened().complete(null);
    write.get().is(200);
    assertThat(stopped.get()).isZero();
    assertThat(stored()).containsExactly("<a> <p> <b> .");
  }

  @Test
  void stoppingDoesNotWaitForAQueryThatIsStillBeingSent() throws IOException {
    try (Socket stalled = http().raw(STALLED_POST.formatted("/api/v2/query?lang=gizmo"))) {
      awaitRequests(1);

      assertThat(server().stop()).isZero();

      assertThat(new String(stalled.getInputStream().readAllBytes(), UTF_8))
          .doesNotContain("200 OK");
    }
  }

  private static byte[] bodyOf(Socket socket) throws IOException {
    byte[] reply = socket.getInputStream().readAllBytes();
    int start = new String(reply, StandardCharsets.ISO_8859_1).indexOf("\r\n\r\n") + 4;
    return Arrays.copyOfRange(reply, start, reply.length);
  }

  /** Random text, so that it is as long when compressed. */
  private void holdMoreThanSocketsBuffer() {
    Random random = new Random(1);
    byte[] noise = new byte[128 << 10];
    graph.write(
        transaction -> {
          for (int i = 0; i < 100; i++) {
            random.nextBytes(noise);
            transaction.add(
                Quad.of(iri("s"), iri("p"), literal(Base64.getEncoder().encodeToString(noise))));
          }
        });
  }

  private static void failTheDisk() {
    throw new StorageException("The disk failed");
  }
}
