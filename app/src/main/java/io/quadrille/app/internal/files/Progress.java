package io.quadrille.app.internal.files;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.SyntaxException;
import io.quadrille.app.internal.console.Console;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** How far the reading of some files has come. A backend may report from a thread of its own. */
final class Progress {
  private static final int BAR_COLUMNS = 30;
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Console console;
  // 0 if it is not known, as for a pipe.
  private final long totalBytes;
  private final long started = System.nanoTime();
  private long drawn = started - REDRAW_NANOS;
  private long bytes;
  private long quads;
  private long badLines;

  Progress(Console console, long totalBytes) {
    this.console = console;
    this.totalBytes = totalBytes;
  }

  synchronized void addBytes(long count) {
    bytes += count;
  }

  synchronized void addQuads(int count) {
    quads += count;
    long now = System.nanoTime();
    if (now - drawn >= REDRAW_NANOS) {
      drawn = now;
      console.status(bar() + count(quads, "quad"));
    }
  }

  synchronized void skipped(SyntaxException badLine) {
    badLines++;
    console.notice("skipped " + badLine.getMessage());
  }

  synchronized void inputEnded() {
    console.status(bar() + count(quads, "quad") + ", finishing");
  }

  /** What was read, then the outcome, what was skipped and the time taken. */
  synchronized String summary(String outcome) {
    return String.format(
        Locale.ROOT,
        "Read %s, %s%s (%.1f s).",
        count(quads, "quad"),
        outcome,
        badLines == 0 ? "" : ", skipped " + count(badLines, "bad line"),
        (System.nanoTime() - started) / 1e9);
  }

  private String bar() {
    if (totalBytes == 0) {
      return "";
    }
    int percent = (int) Math.min(100, 100 * bytes / totalBytes);
    int filled = percent * BAR_COLUMNS / 100;
    return "[" + "#".repeat(filled) + "-".repeat(BAR_COLUMNS - filled) + "] " + percent + "%  ";
  }
}
