package io.quadrille.app;

import static io.quadrille.app.TerminalText.count;

import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.format.QuadFormat;
import io.quadrille.formats.QuadFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "dump", description = "Write every quad of one snapshot.")
final class DumpCommand implements Runnable {
  private final Console console;

  @Mixin StoreOptions store = new StoreOptions();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The format to write. Default: by extension, or else nquads.")
  @Nullable QuadFormat format;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Where to write; compressed if it ends in .gz or .bz2. Default: standard output.")
  Path file = Input.STANDARD;

  DumpCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    boolean toOutput = file.equals(Input.STANDARD);
    if (store.inMemory() && !toOutput) {
      // Most likely --db was forgotten, and the file is the last good dump.
      throw store.mistake("A store in memory starts empty; name the one to dump with --db");
    }
    try (Graph graph = store.openForReading();
        Cursor<Quad> quads = graph.export().cursor()) {
      if (toOutput) {
        QuadFiles.write(quads, console.out(), format == null ? QuadFormat.named("nquads") : format);
      } else {
        long written =
            format == null ? QuadFiles.write(quads, file) : QuadFiles.write(quads, file, format);
        console.notice("Wrote " + count(written, "quad") + " to " + file);
      }
    }
    store.warnIfInMemory(console);
  }
}
