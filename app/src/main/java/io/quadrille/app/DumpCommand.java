package io.quadrille.app;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Salvage;
import io.quadrille.StorageException;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.files.DumpOptions;
import io.quadrille.app.internal.files.FormatNames;
import io.quadrille.app.internal.files.Input;
import io.quadrille.app.internal.files.Output;
import io.quadrille.app.internal.store.StoreOptions;
import io.quadrille.format.QuadFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "dump", description = "Write every quad of one snapshot.")
final class DumpCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;
  @Mixin DumpOptions dumping = new DumpOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.Outputs.class,
      description = "The same as --dump_format.")
  @Nullable QuadFormat format;

  @Option(
      names = "--salvage",
      description =
          "Write what can be read of a damaged store, and count what cannot. Fails if any is lost.")
  boolean salvage;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The same as --dump. Default: standard output.")
  @Nullable String file;

  DumpCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    if (file != null && dumping.file().isPresent()) {
      throw new UsageException("Name the output once: as FILE, or with --dump");
    }
    String name = file == null ? dumping.file().orElse(Input.STANDARD) : file;
    Output output = format == null ? dumping.to(name, console) : new Output(name, format, console);
    if (store.inMemory() && (salvage || output.isFile())) {
      // Most likely --db was forgotten, and the file is the last good dump.
      throw new UsageException("A store in memory starts empty; name the one to dump with --db");
    }
    if (salvage) {
      if (output.isFile() && Files.isRegularFile(Path.of(name))) {
        // It may be the last whole dump, and what would replace it may be little.
        throw new UsageException("A salvage does not replace a file, and " + name + " exists");
      }
      salvage(output);
      return;
    }
    try (Graph graph = store.openForReading();
        Cursor<Quad> quads = graph.export().cursor()) {
      output.write(quads);
    }
    store.warnIfInMemory();
  }

  private void salvage(Output output) {
    try (Salvage remains = Salvage.of(store.config())) {
      remains.problems().forEach(console::notice);
      String recovered = "Recovered " + count(remains.recovered(), "quad");
      OptionalLong lost = remains.lost();
      try {
        output.write(remains.quads());
        console.flush();
      } catch (StorageException failure) {
        // A reader that has left must not turn a loss into a success.
        if (!console.readerHasLeft(failure) || lost.equals(OptionalLong.of(0))) {
          throw failure;
        }
      }
      if (lost.isEmpty()) {
        throw new StorageException(recovered + "; how many are lost cannot be told");
      }
      if (lost.getAsLong() > 0) {
        throw new StorageException(recovered + ", and lost " + count(lost.getAsLong(), "quad"));
      }
      console.notice(recovered + ", and lost none.");
    }
  }
}
