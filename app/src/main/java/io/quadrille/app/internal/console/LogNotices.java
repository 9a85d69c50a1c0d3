package io.quadrille.app.internal.console;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Shows what the libraries log as one-line notices. */
public final class LogNotices extends Handler {
  /** Held here, since a logger that nothing refers to forgets its level. */
  private static final Logger OURS = Logger.getLogger("io.quadrille");

  private final Console console;

  private LogNotices(Console console) {
    this.console = console;
  }

  /**
   * Takes over all logging.
   *
   * @param threshold the least that is shown, whoever logs it
   * @param detail the least that Quadrille's own code logs
   */
  public static void sendTo(Console console, Level threshold, Level detail) {
    OURS.setLevel(detail);
    Logger root = Logger.getLogger("");
    for (Handler handler : root.getHandlers()) {
      root.removeHandler(handler);
    }
    LogNotices notices = new LogNotices(console);
    notices.setLevel(threshold);
    root.addHandler(notices);
  }

  @Override
  public void publish(LogRecord entry) {
    if (!isLoggable(entry)) {
      return;
    }
    boolean warning = entry.getLevel().intValue() >= Level.WARNING.intValue();
    String cause = entry.getThrown() == null ? "" : " (" + entry.getThrown() + ")";
    console.notice(
        (warning ? "warning: " : "") + new SimpleFormatter().formatMessage(entry) + cause);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
