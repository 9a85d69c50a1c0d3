package io.quadrille.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.app.internal.json.Json;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryCommandTest {
  private static final String SOCIAL = "--load=../examples/data/social.nq";
  private static final String FOLLOWED = "g.V('<ann>').out('<follows>').order().all()";

  @Test
  void eachResultIsALineOfJsonAndNothingElseIsSaid() {
    assertThat(Run.of("query", SOCIAL, FOLLOWED))
        .isEqualTo(new Run(0, "{\"id\":\"<bo>\"}\n{\"id\":\"<cy>\"}\n", ""));
  }

  @Test
  void anyValueSurvivesAsJson() {
    assertThat(Run.of("query", "g.emit({a: [1, 2.5, true, null], b: 'é😀\"\\n'})").lines())
        .containsExactly("{\"a\":[1,2.5,true,null],\"b\":\"é😀\\\"\\n\"}");
    assertThat(Json.of("😀\ud83d")).isEqualTo("\"😀\\ud83d\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE"})
  void theQueryMayComeFromStandardInput(String encoding) {
    String mark = encoding.equals("UTF-8") ? "\uFEFF" : "";
    byte[] echo = (mark + "g.emit('Göteborg')\r\n").getBytes(Charset.forName(encoding));
    assertThat(Run.withInput(echo, "query").lines()).containsExactly("\"Göteborg\"");
  }

  @Test
  void aQueryInAnotherEncodingIsNotGuessedAt() {
    Run.withInput("g.V('ö')".getBytes(ISO_8859_1), "query")
        .assertFailed(1, "not valid UTF-8 at byte 6");
  }

  @Test
  void aCutIsAnnouncedOnlyIfThereIsMore() {
    String many = "for (var i = 0; i < 250; i++) g.emit(i)";
    Run cut = Run.of("query", SOCIAL, many);
    assertThat(cut.lines()).hasSize(100);
    assertThat(cut.err()).contains("truncated at the limit of 100 results", "--limit 0");
    for (int limit : new int[] {250, 0, -1}) {
      Run whole = Run.of("query", SOCIAL, "--limit", limit, many);
      assertThat(whole.lines()).hasSize(250);
      assertThat(whole.err()).isEmpty();
    }
  }

  @Test
  void aTerminalGetsATableWithoutControlCharacters() {
    Run run =
        Run.onTerminal("query", "g.emit({a: '東京', b: 1}); g.emit({a: '\\x1b[2J\\n', c: [2]})");
    assertThat(run.lines())
        .containsExactly(
            "a            b  c", "-----------  -  ---", "東京         1", "\\u001B[2J\\n     [2]");
    assertThat(run.err()).endsWith("2 results\n");
  }

  @Test
  void plansStayOutOfTheData() {
    Run run = Run.of("query", SOCIAL, "--explain", FOLLOWED);
    assertThat(run.lines()).hasSize(2);
    assertThat(run.err()).contains("actual 2");
  }

  @Test
  void aFailedQueryExitsWithOne() {
    Run.of("query", "g.V(\n.all()").assertFailed(1, "error: query:2:");
    Run.of("query", "--timeout", "50ms", "for (;;) {}").assertFailed(1, "Raise --timeout");
  }

  @Test
  void aLoadIntoAStoreOnDiskIsKeptAndAnnounced(@TempDir Path db) {
    assertThat(Run.of("query", "--db", db, SOCIAL, FOLLOWED).err()).contains("added 33 new quads");
    assertThat(Run.of("query", "--db", db, FOLLOWED).lines()).hasSize(2);
  }
}
