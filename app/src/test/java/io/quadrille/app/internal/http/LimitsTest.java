package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest extends ServerFixture {
  private static final byte[] TWO_MIB_OF_QUADS =
      "<a> <p> <bbb> .\n".repeat(1 << 17).getBytes(UTF_8);

  @ParameterizedTest
  @ValueSource(strings = {"query/gizmo", "api/v2/query?lang=gizmo", "write", "delete"})
  void aQueryOrAJsonBodyOverOneMebibyteIsRefusedAndNotCut(String path) throws IOException {
    byte[] body = ("[]" + " ".repeat((1 << 20) - 1)).getBytes(UTF_8);

    http().post(path, Arrays.copyOf(body, 1 << 20)).is(200);
    http().post(path, body).isRefused(413, "over the limit of 1 MiB");
    http().postInChunks(path, body).isRefused(413, "1 MiB");
    http().post(path, gzip(body), "Content-Encoding", "gzip").isRefused(413, "1 MiB");
  }

  @Test
  void theLimitOnAnUploadHoldsHoweverItIsPacked() throws IOException {
    settings.maxBodyBytes(1 << 20);
    byte[] packed = gzip(TWO_MIB_OF_QUADS);
    String prefixed =
        "@prefix e: <http://e/" + "x".repeat(200) + "> ." + " e:a e:p e:b .".repeat(2000);
    String[] form = {"Content-Type", "multipart/form-data; boundary=cut"};

    List<Answer> answers =
        List.of(
            http().post("api/v2/write", TWO_MIB_OF_QUADS),
            http().postInChunks("api/v2/write", TWO_MIB_OF_QUADS),
            http().post("api/v2/write", packed),
            http().post("api/v2/delete", packed, "Content-Encoding", "gzip"),
            http().post("api/v2/write", gzip(packed), "Content-Encoding", "gzip"),
            http().post("api/v2/write?format=turtle", packed),
            http().post("api/v2/write?format=turtle", prefixed),
            http().post("api/v2/transaction", packed, "Content-Encoding", "gzip"),
            http().post("write/file/nquad", multipart("NQuadFile", packed), form),
            http().post("write/file/nquad", multipart("NQuadFile", TWO_MIB_OF_QUADS), form),
            http()
                .postInChunks("write/file/nquad", multipart("NQuadFile", TWO_MIB_OF_QUADS), form));

    assertThat(answers)
        .allSatisfy(answer -> answer.isRefused(413, "The body is over the limit of 1 MiB"));
    assertThat(stored()).isEmpty();
  }

  @Test
  void aDeclaredLengthOverTheLimitIsRefusedBeforeTheBodyIsSent() throws IOException {
    String head =
        "POST /api/v2/write HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99000000000\r\n\r\n";
    try (Socket socket = http().raw(head)) {
      assertThat(statusLine(socket)).startsWith("HTTP/1.1 413");
    }
  }

  @Test
  void deepNestingIsAClientsMistake() {
    String deep = "[".repeat(100_000);

    http().post("write", "[{\"note\":" + deep).isRefused(400, "nesting");
    for (String path :
        List.of(
            "query/gizmo",
            "query/mql",
            "api/v2/write?format=json",
            "api/v2/write?format=jsonld",
            "api/v2/transaction")) {
      http().post(path, deep).is(400);
    }
    assertThat(http().post("query/graphql", "{a".repeat(100_000)).is(200).json().has("errors"))
        .isTrue();
  }

  @Test
  void aQueryEndsAtItsTimeLimit() {
    settings.queryTimeout(Duration.ofMillis(50));

    http().gizmo("while (true) {}").isRefused(400, "within 50 ms");
  }

  @Test
  void anAnswerOverTheLimitMustBeStreamed() {
    settings.maxBodyBytes(1 << 10);
    String query = "for (var i = 0; i < 99; i++) g.emit('x'.repeat(99))";

    http().gizmo(query).isRefused(400, "over the limit of 1 KiB; stream it");
    assertThat(http().gizmo(query, "Accept", "application/x-ndjson").lines()).hasSize(100);
  }

  @Test
  void queriesBeyondTheLimitAreToldToRetryWhileAllElseGoesOn() throws Exception {
    settings.maxQueries(1).queueTime = Duration.ZERO;

    try (Socket endless =
        http()
            .raw("GET /api/v2/query?lang=gizmo&qu=for(;;); HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
      store.awaitOpenSnapshots(1);

      Answer refused = http().gizmo("1");
      refused.isRefused(503, "limit of 1 queries");
      assertThat(refused.header("Retry-After")).isEqualTo("1");
      http().get("health").is(204);
      http().post("api/v2/write", "<a> <p> <b> .").is(200);
      http().get("api/v2/read").is(200);
      assertThat(endless.getInputStream().available()).isZero();
    }
  }

  @Test
  void sendersThatStallHoldUpNoWriterAndBeyondTheLimitNoHealthCheck() throws IOException {
    settings.maxWrites = 1;
    settings.idleTime = Duration.ofHours(1);
    List<Socket> stalled = new ArrayList<>();
    try {
      while (stalled.size() < settings.maxRequests() - 1) {
        stalled.add(http().raw(STALLED_POST.formatted("/api/v2/write")));
        awaitRequests(stalled.size());
      }
      http().post("api/v2/write", "<a> <p> <b> .").is(200);
      awaitRequests(stalled.size());
      stalled.add(http().raw(STALLED_POST.formatted("/api/v2/write")));
      awaitRequests(stalled.size());

      for (int i = 0; i < 100; i++) {
        Socket refused = http().raw(STALLED_POST.formatted("/api/v2/write"));
        stalled.add(refused);
        assertThat(statusLine(refused)).startsWith("HTTP/1.1 503");
      }
      http().get("health").is(204);
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
    awaitRequests(0);
    assertThat(stored()).containsExactly("<a> <p> <b> .");
  }

  @Test
  void aSenderThatStallsIsRefusedInTheEnd() throws IOException {
    settings.idleTime = Duration.ofSeconds(2);

    try (Socket stalled = http().raw(STALLED_POST.formatted("/api/v2/write"))) {
      assertThat(statusLine(stalled)).startsWith("HTTP/1.1 408");
    }
  }

  @Test
  void aStreamForGephiHasTheLimitsOfAQuery() {
    holdNumbered(100, "o");
    settings.maxBodyBytes(1 << 10);

    http().get("gephi/gs").isRefused(400, "over the limit of 1 KiB");
    settings.queryTimeout(Duration.ofNanos(1));
    http().get("gephi/gs").isRefused(400, "did not finish");
  }

  @Test
  void whatJettyRefusesIsJsonToo() throws IOException {
    http().get("api/v2/query?qu=" + "x".repeat(66_000)).isRefused(414, "Too Long");
    assertThat(http().rawGet("/%zz", "localhost"))
        .startsWith("HTTP/1.1 400")
        .contains("{\"error\":");
  }

  private static String statusLine(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
  }
}
