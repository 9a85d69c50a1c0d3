package io.quadrille.app.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.StorageException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A command's three streams, and its environment. Data goes to the output and all else to stderr,
 * both in UTF-8.
 */
public final class Console {
  public enum Stream {
    IN,
    OUT,
    ERR
  }

  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Set<Stream> terminals;
  private final Environment environment;
  private volatile Duration timeToStop = Duration.ofSeconds(2);
  private volatile boolean stopping;
  private boolean quiet;
  private boolean hidesStatus;
  private boolean showsStatus;

  public Console(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Set<Stream> terminals,
      Environment environment) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, /* autoFlush= */ true, UTF_8);
    this.terminals = terminals;
    this.environment = environment;
  }

  public Environment environment() {
    return environment;
  }

  /** How long the process waits for the command, once Ctrl-C or SIGTERM has interrupted it. */
  public Duration timeToStop() {
    return timeToStop;
  }

  /** For a command that has more to do when interrupted than to roll back. */
  public void needTimeToStop(Duration time) {
    timeToStop = time;
  }

  /** Notes that the process is ending, for a command that would outlive a mere interrupt. */
  public void stop() {
    stopping = true;
  }

  public boolean isStopping() {
    return stopping;
  }

  public boolean isTerminal(Stream stream) {
    return terminals.contains(stream);
  }

  /** Standard input, with a word to someone who would otherwise wonder why nothing happens. */
  public InputStream in() {
    if (isTerminal(Stream.IN)) {
      notice("Reading from the terminal; end with Ctrl-D.");
    }
    return in;
  }

  public OutputStream out() {
    return out;
  }

  public void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw outputFailure(e);
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw outputFailure(e);
    }
  }

  /** For a command that has failed, so that its error comes after what it had printed. */
  public void flushIfPossible() {
    try {
      out.flush();
    } catch (IOException e) {
      // The failure that is about to be reported came first, and is most likely this one.
    }
  }

  public static StorageException outputFailure(IOException cause) {
    return new StorageException("Cannot write the output: " + cause.getMessage(), cause);
  }

  /** Prints to stderr. The text may quote data, so it is made harmless. Any thread may call it. */
  public synchronized void notice(String text) {
    clearStatus();
    err.print(text.lines().map(TerminalText::harmless).collect(Collectors.joining("\n", "", "\n")));
  }

  /** A notice of what went well, which a quiet console leaves out. */
  public synchronized void summary(String text) {
    if (!quiet) {
      notice(text);
    }
  }

  /** Shows no status and no summary from now on. */
  public synchronized void beQuiet() {
    quiet = true;
    hideStatus();
  }

  /** Shows no status from now on, as it would get among data on the same terminal. */
  public synchronized void hideStatus() {
    clearStatus();
    hidesStatus = true;
  }

  /** Shows a line on a terminal until the next status or notice replaces it. */
  public synchronized void status(String line) {
    if (isTerminal(Stream.ERR) && !hidesStatus) {
      err.print(ERASE_LINE + line);
      showsStatus = true;
    }
  }

  public synchronized void clearStatus() {
    if (showsStatus) {
      err.print(ERASE_LINE);
      showsStatus = false;
    }
  }

  /** Whether the failure only says that the output's reader, such as {@code head}, had enough. */
  public boolean readerHasLeft(Throwable failure) {
    return failure instanceof StorageException
        && failure.getCause() instanceof IOException cause
        && String.valueOf(failure.getMessage()).startsWith("Cannot write the output")
        && Objects.equals(cause.getMessage(), brokenPipeMessage());
  }

  /** Java has no type for this failure, and its text follows the locale. So provoke one. */
  private static String brokenPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return "Broken pipe";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
