package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quadrille.Digest;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.spi.QuadSource;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadRoutesTest extends ServerFixture {
  private static final String[] QUADS = {
    "<a> <p> <b> .", "<a> <q> <c> <g> .", "<b> <p> <a> .", "<a> <p> <a> .", "<c> <p> \"x, y\"@en ."
  };

  @BeforeEach
  void fill() {
    hold(String.join("\n", QUADS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                       | 01234
          sub=                     | 01234
          sub=<a>                  | 013
          sub=<b>,<c>,<b>          | 24
          sub=<b>&sub=<c>          | 24
          sub=<a>,<b>&obj=<a>,<c>  | 123
          pred=<q>                 | 1
          label=<g>                | 1
          sub=<b>&label=<g>        | ''
          sub=a                    | ''
          node=<a>                 | 0123
          node=<a>&pred=<p>        | 023
          node="x, y"@en           | 4
          """)
  void filtersAreOrWithinAndAndAcross(String filters, String expected) {
    String query = Client.encode(filters).replace("%3D", "=").replace("%26", "&");
    List<String> quads = expected.chars().mapToObj(digit -> QUADS[digit - '0']).toList();

    assertThat(http().get("api/v2/read?" + query).lines())
        .containsExactlyInAnyOrderElementsOf(quads);
    assertThat(
            http()
                .post("api/v2/read", query, "Content-Type", "application/x-www-form-urlencoded")
                .lines())
        .containsExactlyInAnyOrderElementsOf(quads);
  }

  @Test
  void longListsAreNotMultipliedOut() {
    String absent = IntStream.range(0, 3000).mapToObj(i -> ",n" + i).collect(Collectors.joining());
    String form = "sub=<a>%s&pred=<p>%s&obj=<b>,<c>%s".formatted(absent, absent, absent);

    assertThat(
            http()
                .post("api/v2/read", form, "Content-Type", "application/x-www-form-urlencoded")
                .lines())
        .containsExactly(QUADS[0]);
  }

  @Test
  void aFilterThatCannotBeDecodedIsRefusedAndNotDropped() throws IOException {
    for (String filter : List.of("%zz", "%ff", "%3", ",")) {
      assertThat(http().rawGet("/api/v2/read?sub=" + filter, "localhost"))
          .startsWith("HTTP/1.1 400")
          .contains("{\"error\":");
    }
  }

  @Test
  void aLimitSaysWhetherItCut() {
    Answer cut = http().get("api/v2/read?node=%3Cb%3E&limit=1");

    assertThat(cut.lines()).containsExactly(QUADS[2]);
    assertThat(cut.header("Quadrille-Truncated")).isEqualTo("true");
    assertThat(http().get("api/v2/read?limit=5").header("Quadrille-Truncated")).isEqualTo("false");
  }

  @ParameterizedTest
  @CsvSource({
    "format=json, text/csv, json, application/json",
    "'', 'application/x-json-stream;q=0.1, application/json', json-stream, application/x-json-stream",
    "'', application/octet-stream, pquads, application/x-protobuf",
    "format=runes, 'text/html, application/json', nquads, application/n-quads"
  })
  void theFormatIsTheParametersOrTheFirstAccepted(
      String query, String accept, String format, String type) {
    Answer answer = http().get("api/v2/read?" + query, "Accept", accept).is(200);

    assertThat(answer.header("Content-Type")).isEqualTo(type);
    assertThat(parse(answer.response().body(), format))
        .map(Quad::toString)
        .containsExactlyInAnyOrder(QUADS);
  }

  @Test
  void everyWritableFormatCanBeDownloaded() {
    hold("<http://e/marker> <http://e/p> <http://e/o> .");

    for (JsonNode format : http().get("api/v2/formats").json()) {
      if (format.has("write")) {
        assertThat(http().get("api/v2/read?format=" + format.get("id").textValue()).is(200).text())
            .contains("marker");
      }
    }
  }

  @Test
  void whatAFormatDropsIsInAHeaderOrOnALongAnswerInATrailer() throws IOException {
    assertThat(
            Answer.parse(http().get("api/v2/read?format=gml").header("Quadrille-Losses"))
                .get(0)
                .textValue())
        .contains("label");
    assertThat(http().get("api/v2/read").header("Quadrille-Losses")).isNull();

    holdNumbered(5000, "text");
    try (Socket socket =
        http().raw("GET /api/v2/read?format=gml HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
      BufferedReader reply =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      assertThat(
              reply.lines().dropWhile(line -> !line.equals("0")).skip(1).findFirst().orElseThrow())
          .startsWith("Quadrille-Losses: [");
    }
  }

  @Test
  void gzipIsSentOnlyIfAccepted() throws IOException {
    Answer packed = http().get("api/v2/read", "Accept-Encoding", "br, gzip");

    assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
    assertThat(
            new GZIPInputStream(new ByteArrayInputStream(packed.response().body())).readAllBytes())
        .isEqualTo(http().get("api/v2/read", "Accept-Encoding", "gzip;q=0").response().body());
  }

  @Test
  void namespaceRulesShortenAndExpandIris() {
    hold("<http://e/s> <rdf:type> \"1\"^^<http://e/v/t> <ns> .");
    String rules = "api/v2/namespace-rules";
    http().post(rules, "{\"prefix\":\"e\",\"namespace\":\"http://old/\"}").is(201);
    http().post(rules, "{\"prefix\":\"e\",\"namespace\":\"http://e/\"}").is(201);
    http().post(rules, "{\"prefix\":\"v:\",\"namespace\":\"http://e/v/\"}").is(201);

    assertThat(http().get(rules).json().findValuesAsText("prefix"))
        .containsExactly("e", "owl", "rdf", "rdfs", "schema", "v", "xsd");
    assertThat(http().get("api/v2/read?label=%3Cns%3E&iri=short").lines())
        .containsExactly("<e:s> <rdf:type> \"1\"^^<v:t> <ns> .");
    assertThat(http().get("api/v2/read?label=%3Cns%3E&iri=full").text())
        .contains("<" + Namespaces.RDF + "type>");
    assertThat(http().get("api/v2/read").lines()).hasSize(QUADS.length + 1);
    http().get("api/v2/read?iri=long").isRefused(400, "short or full");
    http()
        .post(rules, "{\"prefix\":\"a b\",\"namespace\":\"x\"}")
        .isRefused(400, "The prefix must");
    http().post(rules, "{\"prefix\":\"a\"}").isRefused(400, "no namespace");
  }

  @Test
  void aBackupIsOneStateWithItsSystemQuads() {
    http().post("api/v2/namespace-rules", "{\"prefix\":\"e\",\"namespace\":\"http://e/\"}").is(201);
    Digest before = graph.digest();
    store.beforeRow =
        () -> {
          store.beforeRow = () -> {};
          http().post("api/v2/delete?ignore_missing=true", QUADS[4]).is(200);
        };

    Answer backup = http().get("api/v2/backup").is(200);

    assertThat(backup.header("Content-Disposition")).contains("quadrille-2.nq.gz");
    assertThat(graph.digest()).isNotEqualTo(before);
    try (Graph restored = Graph.open("memory:")) {
      restored.load(QuadSource.of(parse(backup.response().body(), "nquads")));
      assertThat(restored.digest()).isEqualTo(before);
    }
  }

  @Test
  void formatsAreListedWithoutWhatIsFalseOrEmpty() {
    assertThat(http().get("api/v2/formats").json())
        .contains(
            Answer.parse("{\"id\":\"gml\",\"write\":true,\"ext\":[\".gml\"]}"),
            Answer.parse(
                """
                {"id":"pquads","read":true,"write":true,"nodes":true,"ext":[".pq"],
                 "mime":["application/x-protobuf","application/octet-stream"],"binary":true}"""));
  }
}
