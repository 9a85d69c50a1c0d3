package io.quadrille.app.internal.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jline.reader.LineReader;

/** Keeps the prompt's history in the home directory. A new one starts with Cayley's entries. */
final class HistoryFile {
  private HistoryFile() {}

  static void attach(LineReader editor, Console console) {
    Path file = console.environment().home().resolve(".quadrille_history");
    Path cayleys = console.environment().workingDirectory().resolve(".cayley_history");
    try {
      boolean isNew = Files.notExists(file);
      if (isNew) {
        createPrivately(file);
      }
      editor.setVariable(LineReader.HISTORY_FILE, file);
      editor.getHistory().attach(editor);
      if (isNew && Files.isReadable(cayleys)) {
        new String(Files.readAllBytes(cayleys), UTF_8).lines().forEach(editor.getHistory()::add);
      }
    } catch (IOException e) {
      console.notice("warning: Cannot keep the history in " + file + ": " + Failures.reason(e));
    }
  }

  /** Entries quote data. */
  private static void createPrivately(Path file) throws IOException {
    Files.createFile(file);
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
  }
}
