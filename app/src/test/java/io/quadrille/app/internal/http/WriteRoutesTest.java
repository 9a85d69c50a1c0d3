package io.quadrille.app.internal.http;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.format.QuadFormat;
import io.quadrille.formats.QuadFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriteRoutesTest extends ServerFixture {
  private static final String APB = "<a> <p> <b> .";
  private static final String APC = "<a> <p> <c> .";
  private static final String APB_JSON =
      "{\"subject\":\"<a>\",\"predicate\":\"<p>\",\"object\":\"<b>\"}";
  private static final String[] FORM = {"Content-Type", "multipart/form-data; boundary=cut"};

  @ParameterizedTest
  @ValueSource(strings = {"", "api/v1/"})
  void theFirstApiWritesUploadsAndDeletes(String prefix) throws IOException {
    http()
        .post(prefix + "write", "[" + APB_JSON + "]")
        .isJson("{'result':'Successfully wrote 1 quads.','count':1,'changed':1,'version':1}");
    byte[] file = gzip((APB + "\n" + APC).getBytes(UTF_8));
    http()
        .post(prefix + "write/file/nquad?block_size=1", multipart("NQuadFile", file), FORM)
        .isJson("{'result':'Successfully wrote 2 quads.','count':2,'changed':1,'version':2}");
    http()
        .post(prefix + "delete", "[" + APB_JSON + "," + APB_JSON.replace("<b>", "<absent>") + "]")
        .isJson("{'result':'Successfully deleted 2 quads.','count':2,'changed':1,'version':3}");

    assertThat(stored()).containsExactly(APC);
  }

  @Test
  void theFirstApiReadsJsonAsGoDoesAndTermsAsGizmoDoes() {
    http().post("write", "null").is(200);
    http()
        .post(
            "write",
            """
        \uFEFF[{"Subject":"_:s","PREDICATE":"likes","object":"\\"x\\"","label":"","note":{"a":[1]}},
         {"subject":"<s>","predicate":"<p>","object":"\\"hej\\"@sv","label":"<g>"}]""")
        .is(200);

    assertThat(stored())
        .containsExactly("<s> <p> \"hej\"@sv <g> .", "_:s \"likes\" \"\\\"x\\\"\" .");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [OK,{"subject":"a","predicate":"b"}]  | invalid quad at index 1. It has no object
          [OK,{"subject":1}]                    | invalid quad at index 1. The subject must be a string
          [OK,7]                                | invalid quad at index 1. Expected an object
          [OK,{"subject":"a","Subject":"b"}]    | The subject is given twice
          [OK,{"subject":"\\ud800","predicate":"b","object":"c"}] | surrogate
          [OK                                   | body:1:
          [OK] [OK]                             | more follows
          OK                                    | must be a JSON array
          ''                                    | must be a JSON array
          """)
  void aBadBodyOfTheFirstApiStoresNothing(String body, String message) {
    http().post("write", body.replace("OK", APB_JSON)).isRefused(400, message);

    assertThat(stored()).isEmpty();
  }

  @Test
  void anUploadNeedsNoFileName() {
    String form =
        new String(multipart("NQuadFile", (APB + "\n").repeat(50_000).getBytes(UTF_8)), UTF_8);

    http().post("write/file/nquad", form.replace("; filename=\"a.nq\"", ""), FORM).is(200);

    assertThat(stored()).containsExactly(APB);
  }

  @Test
  void anUploadNeedsItsField() {
    byte[] form = multipart("NQuadFile", APB.getBytes(UTF_8));

    http()
        .post("write/file/nquad", multipart("file", APB.getBytes(UTF_8)), FORM)
        .isRefused(400, "Couldn't read file: ");
    http().post("write/file/nquad", APB).isRefused(400, "Couldn't read file: ");
    http()
        .post("write/file/nquad", Arrays.copyOf(form, form.length - 12), FORM)
        .isRefused(400, "Couldn't read file");
    assertThat(stored()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nquads", "json", "json-stream", "jsonld", "pquads", "trig", "csv"})
  void aBodyIsReadByItsTypeOrByTheParameter(String name) {
    QuadFormat format = QuadFormat.named(name);
    Quad quad = Quad.of(iri("http://e/a"), iri("http://e/p"), literal("å\n"), iri("http://e/g"));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    QuadFiles.write(Cursor.of(List.of(quad).iterator()), body, format);

    http()
        .post(
            "api/v2/write",
            body.toByteArray(),
            "Content-Type",
            format.mediaTypes().get(0) + "; charset=utf-8")
        .isJson("{'result':'Successfully wrote 1 quads.','count':1,'changed':1,'version':1}");
    assertThat(graph.contains(quad)).isTrue();
    http()
        .post("api/v2/delete?format=" + name, body.toByteArray(), "Content-Type", "application/xml")
        .isJson("{'result':'Successfully deleted 1 quads.','count':1,'changed':1,'version':2}");
  }

  @Test
  void anUnknownTypeMeansNQuadsAndOneThatCannotBeReadIsRefused() {
    http().post("api/v2/write?format=runes", APB, "Content-Type", "text/runes").is(200);
    http()
        .post("api/v2/write", APC, "Content-Type", "application/xml")
        .isRefused(400, "graphml cannot be read");

    assertThat(stored()).containsExactly(APB);
  }

  @Test
  void theClientIsToldWhatWasLeftOutButNotWithoutEnd() {
    String table = "subject,predicate,object,note\n<a>,<p>,<b>,seen\n";

    JsonNode once = http().post("api/v2/write?format=csv", table).is(200).json().get("warnings");
    JsonNode often =
        http().post("api/v2/write?format=csv", table.repeat(50)).is(200).json().get("warnings");

    assertThat(once)
        .map(JsonNode::textValue)
        .containsExactly("body:1: columns that are no part of a quad are left out: note");
    assertThat(often).hasSize(21).last().asString().contains("more warnings");
  }

  @Test
  void aBaseResolvesRelativeIris() {
    http().post("api/v2/write?format=turtle&base=http://e/", APB).is(200);
    http().post("api/v2/write?format=turtle&base=e", APB).isRefused(400, "e");

    assertThat(stored()).containsExactly("<http://e/a> <http://e/p> <http://e/b> .");
  }

  @Test
  void aRemoteContextIsNeverFetchedForAClient() throws IOException {
    try (ServerSocket bait = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String context = "http://127.0.0.1:" + bait.getLocalPort() + "/context";

      http()
          .post("api/v2/write?format=jsonld", "{\"@context\":\"" + context + "\",\"a\":1}")
          .isRefused(400, context);

      bait.setSoTimeout(1);
      assertThatThrownBy(bait::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void gzipWorksBothWaysAndMustBeWhole() throws IOException {
    byte[] packed = gzip(APB.getBytes(UTF_8));
    String[] gzipped = {"Content-Encoding", "gzip"};

    http().post("api/v2/write", APB, gzipped).isRefused(400, "not whole gzip");
    http()
        .post("api/v2/write", Arrays.copyOf(packed, packed.length - 2), gzipped)
        .isRefused(400, "not whole gzip");
    http().post("api/v2/write", packed, "Content-Encoding", "br").isRefused(415, "\"br\"");
    assertThat(stored()).isEmpty();
    http().post("api/v2/write", packed, gzipped).is(200);
    assertThat(stored()).containsExactly(APB);
    http().post("api/v2/delete", packed, gzipped).is(200);
    assertThat(stored()).isEmpty();
  }

  @Test
  void aBadLineFarIntoABodyStoresNothing() {
    String good =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "<s" + i + "> <p> <o> .\n")
            .collect(Collectors.joining());

    http().post("api/v2/write", good + "<a> <p> \"open .").isRefused(400, "body:20001:");

    assertThat(stored()).isEmpty();
  }

  @Test
  void aBodyThatIsCutOffStoresNothing() throws IOException {
    String head = "POST /api/v2/write HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n";
    try (Socket socket = http().raw(head + APB + "\n")) {
      socket.shutdownOutput();

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 400");
    }
    assertThat(stored()).isEmpty();
  }

  @Test
  void aMissingQuadFailsADeleteUnlessThatIsIgnored() {
    hold(APB);

    http()
        .post("api/v2/delete", APB + "\n" + APC)
        .isRefused(409, "quad does not exist: <a> <p> <c>");
    assertThat(stored()).containsExactly(APB);
    http().post("api/v2/delete?ignore_missing=true", APC).is(200);
    http().post("api/v2/delete?ignore_missing=yes", APC).isRefused(400, "true or false");
    assertThat(http().post("api/v2/delete", APB + "\n" + APB).is(200).json().get("count").asInt())
        .isEqualTo(2);
    assertThat(stored()).isEmpty();
  }

  @Test
  void theServerSetsWhatIsIgnored() {
    settings.ignoreDuplicates(false).ignoreMissing(true);

    http().post("api/v2/write", APB + "\n" + APB).is(200);
    http().post("api/v2/write", APC + "\n" + APB).isRefused(409, "quad exists");
    http().post("write", "[" + APB_JSON + "]").isRefused(400, "quad exists");
    http().post("api/v2/write?ignore_duplicates=true", APB).is(200);
    http().post("api/v2/delete", APC).is(200);
    assertThat(stored()).containsExactly(APB);
  }

  @Test
  void aNodeIsDeletedFromEveryPosition() {
    hold(
        "<x> <p> <b> .\n<a> <x> <b> .\n<a> <p> <x> .\n<a> <p> <b> <x> .\n<y> <p> <z> .\n<w> <p> <b> .\n"
            + APB);

    http()
        .post("api/v2/node/delete", "<x>\n")
        .isJson("{'result':'Successfully deleted 1 nodes.','count':1,'changed':4,'version':2}");
    http().post("api/v2/node/delete", "\"<y>\"", "Content-Type", JSON).is(200);
    http()
        .post(
            "api/v2/node/delete",
            new byte[] {0x1a, 1, 'w'},
            "Content-Type",
            "application/x-protobuf")
        .is(200);

    assertThat(stored()).containsExactly(APB);
    http().post("api/v2/node/delete", "<x>").isRefused(404, "node does not exist");
    http().post("api/v2/node/delete", "\"open").isRefused(400, "body:1:");
    http().post("api/v2/node/delete", "null", "Content-Type", JSON).isRefused(400, "body");
    http().post("api/v2/node/delete?format=jsonld", "<x>").isRefused(400, "no single terms");
    http().post("api/v2/node/delete", "x".repeat((128 << 10) + 1)).isRefused(413, "128 KiB");
  }

  @Test
  void aTransactionAppliesItsStepsInOrder() {
    hold(APB);

    http()
        .post(
            "api/v2/transaction?version=1", steps("remove <b>", "add <c>", "add <d>", "remove <d>"))
        .isJson(
            "{'result':'Successfully applied 4 changes.','count':4,'changed':2,'version':2,'added':1,'removed':1}");
    http().post("api/v2/transaction", steps("add \\\"<c>\\\"")).is(200);

    assertThat(stored()).containsExactly("<a> <p> \"<c>\" .", APC);
  }

  @Test
  void aTransactionIsAllOrNothing() {
    hold(APB);
    String path = "api/v2/transaction";

    http().post(path + "?version=0", steps("add <c>")).isRefused(409, "version");
    http().post(path, steps("add <c>", "remove <d>")).isRefused(409, "does not exist");
    http()
        .post(path + "?ignore_duplicates=false", steps("add <c>", "add <b>"))
        .isRefused(409, "exists");
    http()
        .post(path, steps("add <c>", "put <d>"))
        .isRefused(400, "invalid change at index 1. The op");
    http()
        .post(path, steps("add <c>").replace("{", "{\"lable\":\"<g>\","))
        .isRefused(400, "\"lable\"");

    assertThat(stored()).containsExactly(APB);
  }

  @Test
  void aReadOnlyServerRefusesEveryWrite() {
    settings.readOnly(true);

    for (String path : List.of("write", "delete", "write/file/nquad")) {
      http().post(path, "[]").isRefused(403, "Database is read-only.");
    }
    for (String path :
        List.of("write", "delete", "node/delete", "transaction", "namespace-rules")) {
      http().post("api/v2/" + path, APB).isRefused(403, "database is read-only");
    }
    assertThat(http().get("api/v2/stats").json().get("readOnly").asBoolean()).isTrue();
  }

  /** Each step is an op, and an object for {@code <a> <p>}. */
  private static String steps(String... steps) {
    return Stream.of(steps)
        .map(step -> step.split(" ", 2))
        .map(step -> APB_JSON.replace("{", "{\"op\":\"" + step[0] + "\",").replace("<b>", step[1]))
        .collect(Collectors.joining(",", "[", "]"));
  }
}
