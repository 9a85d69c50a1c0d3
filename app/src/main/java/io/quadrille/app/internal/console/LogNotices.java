package io.quadrille.app.internal.console;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Shows what the libraries log as one-line notices. */
public final class LogNotices extends Handler {
  private final Console console;

  private LogNotices(Console console) {
    this.console = console;
  }

  public static void sendTo(Console console) {
    Logger root = Logger.getLogger("");
    for (Handler handler : root.getHandlers()) {
      root.removeHandler(handler);
    }
    root.addHandler(new LogNotices(console));
  }

  @Override
  public void publish(LogRecord entry) {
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
