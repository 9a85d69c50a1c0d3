package io.quadrille.app;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Environment;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The entry point of the {@code quadrille} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Not System.out, which hides a failed write.
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            terminals(),
            Environment.ofProcess());
    Thread command = Thread.currentThread();
    CountDownLatch done = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> stop(command, done, console.timeToStop())));
    int status = Cli.run(console, args);
    done.countDown();
    if (!command.isInterrupted()) {
      System.exit(status);
    }
  }

  /** On Ctrl-C, gives the command time to roll back and remove its temporary files. */
  private static void stop(Thread command, CountDownLatch done, Duration time) {
    if (done.getCount() > 0) {
      command.interrupt();
      try {
        boolean unused = done.await(time.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Java cannot tell this for each stream, so the launcher does. */
  private static Set<Console.Stream> terminals() {
    List<String> named = List.of(System.getProperty("quadrille.terminals", "").split(",", -1));
    Set<Console.Stream> terminals = EnumSet.allOf(Console.Stream.class);
    terminals.removeIf(stream -> !named.contains(stream.name().toLowerCase(Locale.ROOT)));
    return terminals;
  }
}
