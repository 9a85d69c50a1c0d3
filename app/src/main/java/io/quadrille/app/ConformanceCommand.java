package io.quadrille.app;

import static java.util.stream.Collectors.joining;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.TerminalText;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.store.StoreOptions;
import io.quadrille.conformance.Clause;
import io.quadrille.conformance.ConformanceRun;
import io.quadrille.conformance.Report;
import io.quadrille.conformance.Report.Verdict;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.jar.JarFile;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "conformance",
    description = "Test a backend against the contract, on a store that is missing or empty.",
    footer =
        "%nFor a store on a server, write {store} in the URL in the place of a name that the kit may"
            + " choose, as in prefix={store}_. Without it, what needs a new store is not tested.")
final class ConformanceCommand implements Callable<Integer> {
  private final Console console;

  @Mixin final StoreOptions store;

  @Option(
      names = "--jar",
      paramLabel = "FILE",
      description = "A jar or class directory with a backend, or with a library of it. Repeatable.")
  List<Path> jars = new ArrayList<>();

  @Option(
      names = "--clause",
      paramLabel = "NUMBER",
      split = ",",
      description = "Test only these clauses or sections, such as 4.1 or 4. Default: all")
  List<String> numbers = new ArrayList<>();

  ConformanceCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public Integer call() throws IOException {
    List<Clause> clauses = clauses();
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    // The kit provokes warnings of the engine and the backends on purpose. Its own still show.
    Logger engine = Logger.getLogger(Graph.class.getPackageName());
    Logger kit = Logger.getLogger(Report.class.getPackageName());
    engine.setLevel(Level.SEVERE);
    kit.setLevel(Level.WARNING);
    Report report;
    try (URLClassLoader withJars = new URLClassLoader(jarUrls(), own)) {
      thread.setContextClassLoader(withJars);
      report = ConformanceRun.on(store.config()).only(clauses).onProgress(console::status).run();
    } finally {
      thread.setContextClassLoader(own);
      engine.setLevel(null);
      kit.setLevel(null);
      console.clearStatus();
    }
    // A failure quotes the kit's terms, among which are control characters.
    report.toString().lines().forEach(line -> console.print(TerminalText.harmless(line) + "\n"));
    console.flush();
    complain("the backend breaks", report.clauses(Verdict.BROKEN));
    complain("the kit could not test", report.clauses(Verdict.NOT_TESTED));
    return report.passed() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private List<Clause> clauses() {
    try {
      return numbers.isEmpty()
          ? List.of(Clause.values())
          : numbers.stream().flatMap(number -> Clause.numbered(number).stream()).toList();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** A class loader passes over what it cannot read, and the backend would merely seem unknown. */
  private URL[] jarUrls() {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      try {
        if (!Files.isDirectory(jar)) {
          new JarFile(jar.toFile()).close();
        }
        urls.add(jar.toUri().toURL());
      } catch (IOException e) {
        String cause = Files.exists(jar) ? e.getMessage() : "no such file";
        throw new ConfigurationException("Cannot read the jar " + jar + ": " + cause, e);
      }
    }
    return urls.toArray(URL[]::new);
  }

  private void complain(String what, List<Clause> clauses) {
    if (!clauses.isEmpty()) {
      String numbered = clauses.stream().map(Clause::number).collect(joining(", "));
      console.notice(
          "error: " + what + (clauses.size() == 1 ? " clause " : " clauses ") + numbered);
    }
  }
}
