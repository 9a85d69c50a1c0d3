package io.quadrille.app.internal.files;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how quad files are read. */
public final class InputOptions {
  @Option(
      names = {"--format", "--load_format"},
      completionCandidates = FormatNames.Inputs.class,
      paramLabel = "NAME",
      description = "The format to read. Default: by extension, or else nquads.")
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

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "What relative IRIs are resolved against, in the formats that resolve them.")
  @Nullable String base;

  @Option(
      names = "--remote-documents",
      description = "Fetch the JSON-LD contexts and other documents that a file refers to.")
  boolean remoteDocuments;

  /** Checks that the files are there, which is why it comes before a store is opened. */
  public Input open(List<String> files, Console console) {
    return open(files, QuadFiles::formatOf, console);
  }

  /** As {@link #open(List, Console)}, with another way to tell a format from a name. */
  public Input open(List<String> files, Function<String, QuadFormat> formatOf, Console console) {
    if (Collections.frequency(files, Input.STANDARD) > 1) {
      throw new UsageException("Standard input can be read only once");
    }
    List<Origin> origins = files.stream().map(Origin::of).toList();
    boolean sized = origins.stream().allMatch(origin -> origin.bytes().isPresent());
    long bytes = origins.stream().mapToLong(origin -> origin.bytes().orElse(0)).sum();
    Progress progress = new Progress(console, sized ? bytes : 0);
    ReadOptions options = readOptions(progress);
    List<QuadSource> sources = new ArrayList<>();
    for (Origin origin : origins) {
      QuadFormat its = format == null ? formatOf.apply(origin.name()) : format;
      sources.add(origin.read(options.withFormat(its), console));
    }
    return new Input(QuadFiles.concat(sources), progress, console);
  }

  private ReadOptions readOptions(Progress progress) {
    ReadOptions options =
        ReadOptions.DEFAULT.withBlankNodePrefix(blankPrefix).withProgress(progress::addBytes);
    if (encoding != null) {
      options = options.withEncoding(encoding);
    }
    if (strict) {
      options = options.withStrictSyntax();
    }
    if (skipBadLines) {
      options = options.withBadLineHandler(progress::skipped);
    }
    if (remoteDocuments) {
      options = options.withRemoteDocuments();
    }
    try {
      return base == null ? options : options.withBase(base);
    } catch (IllegalArgumentException e) {
      throw new UsageException("Bad value for --base: " + e.getMessage());
    }
  }
}
