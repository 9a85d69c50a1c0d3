package io.quadrille.app;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Environment;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(command, done, console)));
    int status = Cli.run(console, args);
    done.countDown();
    if (!console.isStopping()) {
      System.exit(status);
    }
  }

  /** On Ctrl-C, gives the command time to roll back and remove its temporary files. */
  private static void stop(Thread command, CountDownLatch done, Console console) {
    if (done.getCount() > 0) {
      console.stop();
      command.interrupt();
      try {
        boolean unused = done.await(console.timeToStop().toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Java cannot tell this for each stream, so the launcher does. */
  private static Set<Console.Stream> terminals() {
    String fromLauncher = System.getProperty("quadrille.terminals");
    if (fromLauncher == null) {
      return hasTerminal() ? EnumSet.of(Console.Stream.IN, Console.Stream.OUT) : Set.of();
    }
    List<String> named = List.of(fromLauncher.split(",", -1));
    Set<Console.Stream> terminals = EnumSet.allOf(Console.Stream.class);
    terminals.removeIf(stream -> !named.contains(stream.name().toLowerCase(Locale.ROOT)));
    return terminals;
  }

  /** Whether both stdin and stdout are a terminal. Java 22 to 24 have a console in any case. */
  private static boolean hasTerminal() {
    int release = Runtime.version().feature();
    return (release < 22 || release > 24) && Objects.nonNull(System.console());
  }
}
