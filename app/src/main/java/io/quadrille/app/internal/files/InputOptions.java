package io.quadrille.app.internal.files;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how quad files are read. */
public final class InputOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The files' format. Default: by extension, or else nquads.")
  @Nullable QuadFormat format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The files' encoding, such as windows-1252. UTF-8 and UTF-16 are detected.")
  @Nullable Charset encoding;

  @Option(names = "--strict", description = "Take the W3C grammar only.")
  boolean strict;

  @Option(names = "--skip-bad-lines", description = "Report each bad line and go on.")
  boolean skipBadLines;

  @Option(
      names = "--blank-prefix",
      paramLabel = "TEXT",
      description = "Put this before each blank node label, to keep unrelated data apart.")
  String blankPrefix = "";

  /** Checks that the files are there, which is why it comes before a store is opened. */
  public Input open(List<String> files, Console console) {
    if (Collections.frequency(files, Input.STANDARD) > 1) {
      throw new UsageException("Standard input can be read only once");
    }
    ReadOptions options = ReadOptions.DEFAULT.withBlankNodePrefix(blankPrefix);
    if (format != null) {
      options = options.withFormat(format);
    }
    if (encoding != null) {
      options = options.withEncoding(encoding);
    }
    if (strict) {
      options = options.withStrictSyntax();
    }
    Progress progress = new Progress(console, files);
    if (skipBadLines) {
      options = options.withBadLineHandler(progress::skipped);
    }
    return new Input(files, options.withProgress(progress::addBytes), progress, console);
  }
}
