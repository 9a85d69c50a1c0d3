package io.quadrille.app.internal.files;

import io.quadrille.app.internal.console.Console;
import io.quadrille.format.QuadFormat;
import io.quadrille.formats.QuadFiles;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Cayley's DUMP flags: which file to write, and in which format. */
public final class DumpOptions {
  @Option(
      names = {"-o", "--dump"},
      paramLabel = "FILE",
      description = "Where to write; compressed if it ends in .gz or .bz2; - for standard output.")
  @Nullable String file;

  @Option(
      names = "--dump_format",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.Outputs.class,
      description = "The format to write. Default: by extension, or else nquads.")
  @Nullable QuadFormat format;

  /** What {@code --dump} names. */
  public Optional<String> file() {
    return Optional.ofNullable(file);
  }

  public Optional<QuadFormat> format() {
    return Optional.ofNullable(format);
  }

  /** The output to a file, in the format that is named or else that of its extension. */
  public Output to(String name, Console console) {
    return new Output(name, format().orElseGet(() -> QuadFiles.formatOf(name)), console);
  }
}
