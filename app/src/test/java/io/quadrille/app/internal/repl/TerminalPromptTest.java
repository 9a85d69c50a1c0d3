package io.quadrille.app.internal.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Environment;
import io.quadrille.app.internal.store.GraphOptions;
import io.quadrille.app.internal.store.LanguageOptions;
import io.quadrille.language.QueryLanguage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Types into the real line editor. */
class TerminalPromptTest {
  /** Ctrl-P, which is the up arrow on any terminal. */
  private static final String UP = "\020";

  @TempDir Path home;
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final ByteArrayOutputStream notices = new ByteArrayOutputStream();

  @Test
  void tabCompletesCommandsAndTheirArguments() throws IOException {
    assertThat(type(":deb\tt\n:lang giz\t\nhel\t\n")).startsWith("Debug set to true\n:a QUAD");
    assertThat(notices.toString(UTF_8)).isEmpty();
  }

  @Test
  void tabCompletesAStepAndAnOpenBracketAsksForMore() throws IOException {
    assertThat(type("g.V().cou\t(\n)\n")).startsWith("=> 0\n");
    assertThat(screen.toString(UTF_8)).contains("gizmo>", "...");
  }

  @Test
  void whatIsTypedReachesTheLanguageAsItIs() throws IOException {
    assertThat(type("1\n!!'\\u00f6' + '\\x41é'\n")).contains("=> trueAé");
  }

  @Test
  void theHistoryOutlastsTheProcessAndStartsWithCayleys() throws IOException {
    Files.writeString(home.resolve(".cayley_history"), "6 * 7\n");
    assertThat(type(UP + "\n'new'\n")).contains("=> 42");
    assertThat(type(UP + "\n")).startsWith("=> new");
    assertThat(home.resolve(".cayley_history")).hasContent("6 * 7");
  }

  @Test
  void aPasteMayHoldCommandsAndAQueryOfSeveralLines() throws IOException {
    String pasted = ":a <a> <p> <b> .\n# Then ask.\ng.V('<a>')\n  .out()\n  .all()";
    assertThat(type("\033[200~" + pasted + "\033[201~\n")).startsWith("****\nid : <b>\n");
  }

  @Test
  void sparqlIsTypedOverLinesAndAnsweredWithATable() throws IOException {
    String typed =
        ":lang spa\t\nPREFIX : <x:>\nSELE\t * { # }\nBIND (\n:a AS ?x) FILTER (1 < 2) }\n";
    assertThat(type(typed)).startsWith("x\n-----\n<x:a>\n");
    assertThat(screen.toString(UTF_8)).contains("sparql>");
  }

  @Test
  void tabCompletesInAnyCaseAndCorrectsNothing() throws IOException {
    assertThat(type(":lang sparql\nsel\t (1 AS ?n) {}\nhxlp\t\n")).startsWith("n\n-\n1\n");
    assertThat(notices.toString(UTF_8)).contains("Unknown word \"hxlp\"");
  }

  @Test
  void ctrlCCancelsTheQueryAndNotTheRepl() throws IOException {
    assertThat(type("g.emit('press it'); for (;;) {}\n1 + 1\n")).contains("=> 2");
    assertThat(notices.toString(UTF_8)).isEqualTo("Error: Interrupted\n");
    assertThat(Thread.interrupted()).isFalse();
  }

  /** Returns what the REPL prints. Ctrl-C is pressed when that ends in "press it". */
  private String type(String keys) throws IOException {
    Terminal terminal =
        new DumbTerminal(
            "test", "xterm", new ByteArrayInputStream(keys.getBytes(UTF_8)), screen, UTF_8);
    terminal.setSize(Size.of(80, 24));
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (toString(UTF_8).endsWith("press it\n")) {
              terminal.raise(Terminal.Signal.INT);
            }
          }
        };
    Console console =
        new Console(
            InputStream.nullInputStream(),
            out,
            notices,
            Set.of(Console.Stream.IN, Console.Stream.OUT),
            new Environment(Map.of(), home, home, home));
    LanguageOptions querying = new LanguageOptions(console);
    new CommandLine(querying)
        .registerConverter(QueryLanguage.class, QueryLanguage::named)
        .parseArgs();
    try (Graph graph = Graph.open("memory:")) {
      Repl repl = new Repl(graph, new GraphOptions(console), querying, console);
      try (Prompt prompt = new TerminalPrompt(terminal, repl, console)) {
        repl.run(prompt);
      }
    }
    return out.toString(UTF_8);
  }
}
