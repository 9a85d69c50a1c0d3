package io.quadrille.app.internal.config;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.LogNotices;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The global flags for logging and profiling. */
public final class Diagnostics {
  static final String ONLY_STDERR = "all logging goes to stderr";

  @Option(
      names = {"-v", "--verbose"},
      paramLabel = "N",
      description = "With 1 or more, also log what helps to debug.")
  int verbosity;

  @Option(
      names = {"-l", "--log"},
      paramLabel = "LEVEL",
      hidden = true,
      converter = LevelConverter.class)
  Level threshold = Level.ALL;

  @Option(names = "--logtostderr", hidden = true)
  @Nullable Boolean toStderr;

  @Option(names = "--alsologtostderr", hidden = true)
  boolean alsoToStderr;

  @Option(names = "--cpuprofile", paramLabel = "FILE", hidden = true)
  @Nullable Path cpuProfile;

  @Option(names = "--memprofile", paramLabel = "FILE", hidden = true)
  @Nullable Path memoryProfile;

  /** Runs a command with the logging and the profiles that were asked for. */
  public int around(IntSupplier command, Console console) {
    LogNotices.sendTo(console, threshold, verbosity > 0 ? Level.FINE : Level.INFO);
    if (Boolean.FALSE.equals(toStderr) && !alsoToStderr) {
      console.notice("--logtostderr=false is ignored, as " + ONLY_STDERR + ".");
    }
    if (cpuProfile == null && memoryProfile == null) {
      return command.getAsInt();
    }
    try (Profiles profiles = new Profiles(console)) {
      if (cpuProfile != null) {
        profiles.recordCpu(cpuProfile);
      }
      if (memoryProfile != null) {
        profiles.recordMemory(memoryProfile);
      }
      return command.getAsInt();
    }
  }

  /** Reads the names and numbers of glog's levels. */
  static final class LevelConverter implements ITypeConverter<Level> {
    @Override
    public Level convert(String text) {
      return switch (text.toUpperCase(Locale.ROOT)) {
        case "INFO", "0" -> Level.ALL;
        case "WARNING", "1" -> Level.WARNING;
        case "ERROR", "2" -> Level.SEVERE;
        case "FATAL", "3" -> Level.OFF;
        default ->
            throw new TypeConversionException(
                "'" + text + "' is not INFO, WARNING, ERROR or FATAL");
      };
    }
  }
}
