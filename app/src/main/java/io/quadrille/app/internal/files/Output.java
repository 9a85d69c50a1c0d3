package io.quadrille.app.internal.files;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.format.QuadFormat;
import io.quadrille.formats.QuadFiles;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A file or standard output, to write quads to. A file is replaced only by a whole one. */
public final class Output {
  private final String name;
  private final QuadFormat format;
  private final Console console;

  /** Checks what it can, so that a long load or download does not end in a plain mistake. */
  public Output(String name, QuadFormat format, Console console) {
    if (name.isEmpty()) {
      throw new UsageException("The name of the output is empty");
    }
    if (format.serializer().isEmpty()) {
      throw new UsageException("The format " + format.name() + " cannot be written");
    }
    if (name.equals(Input.STANDARD)
        && format.isBinary()
        && console.isTerminal(Console.Stream.OUT)) {
      throw new UsageException("The format " + format.name() + " is binary; write it to a file");
    }
    this.name = name;
    this.format = format;
    this.console = console;
  }

  public boolean isFile() {
    return !name.equals(Input.STANDARD);
  }

  /** Writes the quads, closes the cursor, and says what the format had to drop. */
  public void write(Cursor<Quad> quads) {
    Consumer<String> losses = loss -> console.notice("warning: " + loss);
    if (isFile()) {
      long written = QuadFiles.write(quads, Path.of(name), format, losses);
      console.summary("Wrote " + count(written, "quad") + " to " + name);
    } else {
      if (console.isTerminal(Console.Stream.OUT)) {
        console.hideStatus();
      }
      QuadFiles.write(quads, console.out(), format, losses);
    }
  }
}
