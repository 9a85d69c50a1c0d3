package io.quadrille.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A Markdown page whose figures a run replaces. The chart lies beside it, under its name. */
public final class Page {
  private static final String START = "<!-- The benchmark writes from here... -->\n";
  private static final String END = "<!-- ...to here. -->\n";

  private final Path file;

  /** Fails at once, not after the run, if the file exists and has no place for figures. */
  public Page(Path file) throws IOException {
    this.file = file;
    read();
  }

  public void write(Results results) throws IOException {
    String text = read();
    String chart = String.valueOf(file.getFileName()).replaceFirst("(\\.md)?$", ".svg");
    Optional<String> bars = Chart.of(results);
    if (bars.isPresent()) {
      Files.writeString(file.resolveSibling(chart), bars.get());
    }
    Files.writeString(
        file,
        text.substring(0, text.indexOf(START) + START.length())
            + "\nMeasured on "
            + Machine.describe()
            + ".\n\n"
            + (bars.isPresent()
                ? "![The leads in the tables below, as bars](" + chart + ")\n\n"
                : "")
            + Tables.of(results)
            + text.substring(text.indexOf(END)));
  }

  private String read() throws IOException {
    String text = Files.exists(file) ? Files.readString(file).replace("\r\n", "\n") : START + END;
    if (!text.contains(START) || text.indexOf(END) < text.indexOf(START)) {
      throw new IOException(
          file + " has no place for figures. It needs these two lines:\n" + START + END.strip());
    }
    return text;
  }
}
