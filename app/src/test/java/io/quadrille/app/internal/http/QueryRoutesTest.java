package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryRoutesTest extends ServerFixture {
  private static final String PETS = "g.V('<ann>').out('<owns>').order().all()";
  private static final String MANY = "for (var i = 0; i < 150; i++) g.emit(i)";
  private static final String[] STREAMED = {"Accept", "application/x-ndjson"};

  @BeforeEach
  void fill() {
    hold("<ann> <owns> <rex> .\n<ann> <owns> <tom> .\n<rex> <kind> \"dog\" .");
  }

  @ParameterizedTest
  @ValueSource(strings = {"query/gizmo", "api/v1/query/gizmo", "api/v2/query?lang=gizmo"})
  void resultsComeInCayleysEnvelope(String path) {
    http().post(path, PETS).isJson("{'result':[{'id':'<rex>'},{'id':'<tom>'}]}");
    http().post(path, "g.V('<nobody>').all()").isJson("{'result':null}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"query/gizmo", "api/v2/query?lang=gizmo"})
  void aFailureGivesNoPartOfTheAnswer(String path) {
    Answer failed =
        http()
            .post(
                path + (path.contains("?") ? "&" : "?") + "limit=-1",
                "for (var i = 0; i < 50000; i++) g.emit(i); throw new Error('a \"b\"\\nc')");

    failed.isRefused(400, "a \"b\"\nc");
    assertThat(failed.json().has("result")).isFalse();
    http().post(path, "g.V(").isRefused(400, ":1:");
  }

  @ParameterizedTest
  @CsvSource({
    "query/gizmo, 100",
    "query/gizmo?limit=0, 100",
    "query/gizmo?limit=7, 7",
    "query/gizmo?limit=-1, 150",
    "api/v2/query?lang=gizmo, 100",
    "api/v2/query?lang=gizmo&limit=7, 7",
    "api/v2/query?lang=gizmo&limit=150, 150",
    "api/v2/query?lang=gizmo&limit=0, 150"
  })
  void aCutIsAnnounced(String path, int results) {
    JsonNode answer = http().post(path, MANY).is(200).json();

    assertThat(answer.get("result")).hasSize(results);
    assertThat(answer.path("truncated").asBoolean()).isEqualTo(results < 150);
  }

  @Test
  void mistakesHaveCayleysWords() {
    http().post("query/sexp", PETS).isRefused(400, "Unknown query language.");
    http().post("api/v2/query", PETS).isRefused(400, "query language not specified");
    http().post("api/v2/query?lang=linkedql", PETS).isRefused(400, "unknown query language");
    http().get("api/v2/query?lang=gizmo").isRefused(400, "query is empty");
    http().post("query/gizmo?limit=many", PETS).isRefused(400, "limit must be a whole number");
    http().post("shape/gizmo", PETS).isRefused(501, "Query shape API v1 is deprecated.");
    http().post("api/v1/shape/gizmo", PETS).isRefused(501, "deprecated");
  }

  @Test
  void aQueryMayComeInTheUrl() {
    http()
        .get("api/v2/query?lang=gizmo&qu=" + Client.encode("g.emit('å+&')"))
        .isJson("{'result':['å+&']}");
  }

  @Test
  void aQueryIsReadHoweverItWasSaved() throws IOException {
    String path = "api/v2/query?lang=gizmo";
    String query = "g.emit('å')\r\n";
    String expected = "{'result':['å']}";

    http().post(path, "\uFEFF" + query).isJson(expected);
    http().post(path, query.getBytes(UTF_16)).isJson(expected);
    http()
        .post(path, query.getBytes(ISO_8859_1), "Content-Type", "text/plain; charset=latin1")
        .isJson(expected);
    http().post(path, query, "Content-Type", "application/x-www-form-urlencoded").isJson(expected);
    http().post(path, gzip(query.getBytes(UTF_8)), "Content-Encoding", "gzip").isJson(expected);
    http().post(path, query.getBytes(ISO_8859_1)).isRefused(400, "not valid UTF-8 at byte 9");
    http().post(path, query, "Content-Type", "text/plain; charset=runes").isRefused(415, "runes");
  }

  @Test
  void textThatUtf8CannotHoldIsEscaped() {
    JsonNode results =
        http().gizmo("g.emit('\\ud800x'); g.emit('😀')").is(200).json().get("result");

    assertThat(results).map(JsonNode::textValue).containsExactly("\ud800x", "😀");
  }

  @Test
  void jsonLdIsPickedByTheFirstAcceptedType() {
    Answer linked = http().gizmo(PETS, "Accept", "application/ld+json;q=0.1, application/json");

    linked.isJson("{'result':[{'id':{'@id':'rex'}},{'id':{'@id':'tom'}}]}");
    assertThat(linked.header("Content-Type")).isEqualTo("application/ld+json");
    assertThat(http().gizmo(PETS, "Accept", "*/*, application/ld+json").header("Content-Type"))
        .isEqualTo(JSON);
  }

  @Test
  void aStreamEndsWithHowTheQueryEnded() {
    assertThat(http().post("api/v2/query?lang=gizmo&limit=1", PETS, STREAMED).lines())
        .containsExactly("{\"result\":{\"id\":\"<rex>\"}}", "{\"count\":1,\"truncated\":true}");
    assertThat(http().gizmo("g.emit(1); throw new Error('late')", STREAMED).lines())
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("{\"result\":1}"),
            last -> assertThat(Answer.parse(last).get("error").textValue()).contains("late"));
    http().gizmo("throw new Error('early')", STREAMED).isRefused(400, "early");
  }

  @Test
  void explainGivesPlansInPlaceOfResults() {
    JsonNode posted = http().post("api/v2/explain?lang=gizmo", PETS).is(200).json();

    assertThat(posted.get("count").asLong()).isEqualTo(2);
    assertThat(posted.at("/plans/0/actualRows").asLong()).isEqualTo(2);
    assertThat(posted.at("/plans/0/inputs/0/operator").textValue()).isNotEmpty();
    assertThat(http().get("api/v2/explain?lang=gizmo&qu=" + Client.encode(PETS)).json())
        .isEqualTo(posted);
  }

  @Test
  void anAnswerNamesTheVersionThatItRead() {
    assertThat(http().gizmo(PETS).header("Quadrille-Version")).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"query/graphql", "api/v2/query?lang=graphql"})
  void graphqlHasItsOwnEnvelopeWithStatus200(String path) {
    http()
        .post(path, "{ n(id: rex) { kind } }", "Accept", "application/ld+json")
        .isJson("{'data':{'n':{'kind':'dog'}}}");

    JsonNode failed = http().post(path, "{ n { kind @skip } }").is(200).json();
    assertThat(failed.get("data").isNull()).isTrue();
    assertThat(failed.at("/errors/0/message").textValue()).contains("unknown directive");
  }

  @Test
  void graphqlMayComeInTheUrl() {
    http()
        .get("api/v2/query?lang=graphql&qu=" + Client.encode("{ n(id: rex) { id } }"))
        .isJson("{'data':{'n':{'id':'rex'}}}");
  }

  @Test
  void mqlHasTheUsualEnvelope() {
    String dogs = "[{\"id\":null,\"<kind>\":\"dog\"}]";

    http().post("query/mql", dogs).isJson("{'result':[{'id':'<rex>','<kind>':'dog'}]}");
    http().post("query/mql", dogs.replace("dog", "eel")).isJson("{'result':null}");
    http().post("query/mql", "\"<ann>\"").isJson("{'result':[null]}");
    http()
        .post("api/v2/query?lang=mql", dogs, "Accept", "application/ld+json")
        .isRefused(400, "unsupported collation");
  }

  @Test
  void theLanguagesAreListed() {
    assertThat(http().get("api/v2/languages").json().findValuesAsText("id"))
        .contains("gizmo", "graphql", "mql");
  }
}
