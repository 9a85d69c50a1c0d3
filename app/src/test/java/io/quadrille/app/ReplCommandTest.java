package io.quadrille.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplCommandTest {
  private static final String QUAD = "<ann> <follows> <bo> .";

  @Test
  void resultsHaveCayleysForms() {
    Run run =
        repl(
            """
            # A comment (
            :a <ann> <follows> <bo> .

            :a <bo> <name> "Bo" .
            g.V("<ann>").tag("who").out().out().all()
            g.V("<nobody>").all()
            g.emit({b: [1], a: "x"}); 2
            """);
    assertThat(withoutTimes(run))
        .isEqualTo(
            """
            ****
            id : Bo
            who : <ann>
            -----------
            1 Result
            Elapsed time: X ms

            ****
            a : x
            b : [1]
            => 2
            -----------
            2 Results
            Elapsed time: X ms

            """);
  }

  @Test
  void variablesLastAndAnUnfinishedQueryGoesOn() {
    Run run = repl("function twice(n) {\n\n  return 2 *\n n }\nvar x = 21\ntwice(x)\ntwice(");
    assertThat(run.out()).startsWith("=> 42\n");
    assertThat(run.err()).containsOnlyOnce("Error: query:1:");
  }

  @Test
  void theLanguageCanBeSwitchedAndGizmoKeepsItsVariables() {
    Run run =
        repl(
            """
            :a <ann> <name> "Ann" .
            [{"id": "<ann>",
              "<name>": null}]
            :lang gizmo
            var kept = 1
            :lang GraphQL
            { nodes(id: <ann>) {
              name } }
            :lang gizmo
            kept
            """,
            "--lang",
            "mql");
    assertThat(withoutTimes(run))
        .contains(
            "\n   \"<name>\": \"Ann\"",
            "{\n   \"nodes\": {\n      \"name\": \"Ann\"\n   }\n}\n",
            "=> 1\n");
  }

  @Test
  void changesAreKept(@TempDir Path db) {
    repl(":a " + QUAD + "\n:a <a> <b> <c> <d> .\n:d " + QUAD, "-d", db).succeeded();
    assertThat(Run.of("dump", "-d", db).lines()).containsExactly("<a> <b> <c> <d> .");
  }

  @Test
  void duplicatesAndMissingQuadsFollowTheFlags() {
    String twice = ":a " + QUAD + "\n:a " + QUAD;
    assertThat(repl(twice).succeeded().err()).containsOnlyOnce("Nothing changed.");
    repl(twice, "--dup=false").assertFailed(1, "Error: ");
    repl(":d " + QUAD).assertFailed(1, "Error: ");
    repl(":d " + QUAD, "--missing").succeeded();
    repl(":a " + QUAD, "--read_only").assertFailed(1, "Error: The store is read-only");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :x 1        | Unknown command: ":x"
          :a          | Error: :a takes one quad
          :a <a> <b> .| Error: quad:1:9: expected the object
          :debug loud | Error: :debug takes t or f
          :limit all  | Error: :limit takes a number
          :lang cobol | The choices are: gizmo
          nothing()   | Error:
          1 +* 2      | Error:
          for (;;) {} | Raise --timeout
          """)
  void aFailureIsReportedAndTheNextEntryRuns(String entry, String message) {
    String timeout = entry.startsWith("for") ? "1ms" : "0";
    Run run = repl(entry + "\nhelp", "-t", timeout);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).startsWith(":a QUAD");
    assertThat(run.status()).isOne();
  }

  @Test
  void exitEndsItAndOnlyAsAWordOnItsOwn() {
    assertThat(repl("exit = 1\n  exit \n2").lines()).contains("=> 1").doesNotContain("=> 2");
  }

  @Test
  void aCutIsAnnouncedAndTheLimitCanBeLifted() {
    String many = "for (var i = 0; i < 101; i++) g.emit(i)\n";
    Run run = repl(many + ":limit 0\n" + many);
    assertThat(run.lines()).containsSubsequence("100 Results", "101 Results");
    assertThat(run.err()).containsOnlyOnce("Use :limit 0 for all");
  }

  @Test
  void debugShowsPlans() {
    String query = "g.V().out('<marked>').all()\n";
    Run run = repl(":a <a> <marked> <b> .\n:debug t\n" + query);
    assertThat(run.lines()).startsWith("Debug set to true");
    assertThat(run.err()).contains("marked");
    assertThat(repl(":debug t\n:debug f\n" + query).err()).isEqualTo(repl(query).err());
  }

  @Test
  void dataCannotCommandTheTerminal() {
    assertThat(
            repl(":a <a> <b> \"\\u001B[2J\\n\\u009B\" .\ng.V('<a>').out().tag('\\x07').all()")
                .lines())
        .startsWith("****", "\\u0007 : \\u001B[2J\\n\\u009B");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aScriptSavedOnWindowsRuns(String encoding) throws IOException {
    byte[] script = "\uFEFF:a <a> <b> \"ö\" .\r\ng.V('<a>').out().all()\r\n".getBytes(encoding);
    assertThat(Run.withInput(script, "repl").lines()).contains("id : ö");
  }

  @Test
  void inputThatItCannotUseIsRefused() {
    Run.withInput(new byte[] {'"', (byte) 0xF6, '"'}, "repl").assertFailed(1, "neither UTF-8 nor");
    Run.of("repl", "-i", "-").assertFailed(2, "--load needs a file");
  }

  private static Run repl(String input, Object... flags) {
    return Run.withInput(input, Stream.concat(Stream.of("repl"), Stream.of(flags)).toArray());
  }

  private static String withoutTimes(Run run) {
    return run.succeeded().out().replaceAll("[0-9.]+ ms", "X ms");
  }
}
