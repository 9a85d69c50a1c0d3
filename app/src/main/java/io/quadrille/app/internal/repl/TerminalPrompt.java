package io.quadrille.app.internal.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.StorageException;
import io.quadrille.app.internal.console.Console;
import java.io.IOError;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** A line editor with history and completion. */
final class TerminalPrompt implements Prompt {
  private final Terminal terminal;
  private final Repl repl;
  private final Console console;
  private final LineReader editor;

  TerminalPrompt(Terminal terminal, Repl repl, Console console) {
    this.terminal = terminal;
    this.repl = repl;
    this.console = console;
    this.editor =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new EntryParser(repl::isUnfinished))
            .completer((reader, line, candidates) -> complete(line, candidates))
            // Or "!" would recall history, and backslashes would be dropped from a query.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            // Or Tab would "correct" a word that nothing completes into some other.
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ... ")
            .build();
    HistoryFile.attach(editor, console);
    // While a line is edited, the editor has the signal instead.
    terminal.handle(Terminal.Signal.INT, signal -> repl.cancel());
  }

  static Prompt onSystemTerminal(Repl repl, Console console) {
    try {
      Terminal terminal =
          TerminalBuilder.builder()
              .system(true)
              .encoding(UTF_8)
              .dumb(true)
              // To ask the terminal about it would swallow what was typed ahead.
              .graphemeCluster(false)
              .build();
      console.notice("Type help for the commands, and exit or Ctrl-D to leave.");
      return new TerminalPrompt(terminal, repl, console);
    } catch (IOException e) {
      throw new StorageException("Cannot use the terminal: " + e.getMessage(), e);
    }
  }

  @Override
  public Optional<String> read() {
    try {
      return Optional.of(editor.readLine(repl.language().name() + "> "));
    } catch (UserInterruptException e) {
      return console.isStopping() ? Optional.empty() : Optional.of("");
    } catch (EndOfFileException e) {
      return Optional.empty();
    } catch (IllegalStateException | IOError e) {
      // On SIGTERM, JLine closes the terminal under the editor.
      if (console.isStopping()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException e) {
      throw new StorageException("Cannot restore the terminal: " + e.getMessage(), e);
    }
  }

  private void complete(ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor() - line.wordCursor());
    for (String word : repl.wordsAfter(before)) {
      candidates.add(new Candidate(word, word, null, null, null, null, word.startsWith(":")));
    }
  }
}
