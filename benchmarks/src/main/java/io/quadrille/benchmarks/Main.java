package io.quadrille.benchmarks;

import io.quadrille.QuadrilleException;
import io.quadrille.benchmarks.data.Films;
import io.quadrille.benchmarks.report.Page;
import io.quadrille.benchmarks.report.Results;
import io.quadrille.benchmarks.report.Tables;
import io.quadrille.benchmarks.store.Contender;
import io.quadrille.benchmarks.trial.Figures;
import io.quadrille.benchmarks.trial.Inputs;
import io.quadrille.benchmarks.trial.Suite;
import io.quadrille.benchmarks.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The benchmark's command line. */
@Command(
    name = "benchmarks/run",
    description = "Measures Quadrille beside Jena and RDF4J, each in a JVM of its own.",
    showDefaultValues = true,
    sortOptions = false)
public final class Main implements Callable<Integer> {
  /** Leaves numbers for the tenth that is added. */
  private static final int MAX_COPIES = Films.MAX_COPIES * 9 / 10;

  private static final Path ROOT = Path.of(System.getProperty("quadrille.root", "."));

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Holds " + Films.QUADS_FILE + " and " + Films.PAIRS_FILE + ".")
  private Path data = ROOT.resolve("../shared/data").normalize();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "An N-Quads file of your own, to measure in place of the other data.")
  private @Nullable Path file;

  @Option(
      names = "--suite",
      split = ",",
      description = "Only these: ${COMPLETION-CANDIDATES}. SPARQL runs only if named.")
  private List<Suite> suites = new ArrayList<>();

  @Option(names = "--contender", split = ",", description = "Only these: ${COMPLETION-CANDIDATES}.")
  private List<Contender> contenders = new ArrayList<>();

  @Option(names = "--copies", description = "Copies of the films.")
  private int copies = 10;

  @Option(names = "--streamed-copies", description = "Copies of the films in the large store.")
  private int streamedCopies = 285;

  @Option(names = "--social-quads", description = "Roughly the size of the social graph.")
  private long socialQuads = 4_700_000;

  @Option(names = "--iteration", description = "Milliseconds of one timed iteration.")
  private long iterationMillis = 500;

  @Option(
      names = "--jvm",
      paramLabel = "OPTION",
      description = "For each trial's JVM, as in --jvm=-Xmx8g.")
  private List<String> jvmOptions = new ArrayList<>();

  @Option(names = "--work", paramLabel = "DIR", description = "For data files, stores and figures.")
  private Path work = ROOT.resolve("benchmarks/target/work");

  @Option(
      names = "--resume",
      description = "Keep the figures of the trials that the last run finished.")
  private boolean resume;

  @Option(
      names = "--page",
      paramLabel = "FILE",
      description = "The Markdown page to write the tables into; the chart goes beside it.")
  private Path page = ROOT.resolve("benchmarks/target/results.md");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Picocli reads it.
  private boolean help;

  private final CommandLine commandLine = new CommandLine(this);

  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new Main()
        .commandLine
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof IOException || failure instanceof QuadrilleException)) {
                throw failure;
              }
              command.getErr().println(failure.getMessage());
              return 1;
            });
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Suite> chosen = chosenSuites();
    Page output = new Page(page);
    Results results = run(chosen);
    List<String> disagreements = results.disagreements();
    if (!disagreements.isEmpty()) {
      disagreements.forEach(commandLine.getErr()::println);
      return 1;
    }
    output.write(results);
    commandLine.getOut().println(Tables.of(results) + "No two answers differ. Wrote " + page);
    return 0;
  }

  private List<Suite> chosenSuites() {
    List<Suite> chosen =
        !suites.isEmpty()
            ? suites
            : Stream.of(Suite.values())
                .filter(suite -> suite != Suite.SPARQL && (suite == Suite.FILE) == (file != null))
                .toList();
    require(
        Math.min(copies, streamedCopies) >= 1
            && copies <= MAX_COPIES
            && streamedCopies <= Films.MAX_COPIES,
        "--copies takes 1 to " + MAX_COPIES + ", and --streamed-copies 1 to " + Films.MAX_COPIES);
    require(iterationMillis > 0, "--iteration must be above 0");
    require(file != null || !chosen.contains(Suite.FILE), "The suite FILE needs --file");
    require(file == null || Files.isRegularFile(file), "There is no file " + file);
    for (String name : List.of(Films.QUADS_FILE, Films.PAIRS_FILE)) {
      require(
          Files.exists(data.resolve(name)) || chosen.stream().noneMatch(Suite::needsFilms),
          "There is no " + name + " in " + data + ". Give --data, or --suite social");
    }
    return chosen;
  }

  private Results run(List<Suite> chosen) throws IOException, InterruptedException {
    Inputs inputs =
        new Inputs(data, file == null ? data : file, work, copies, streamedCopies, socialQuads);
    List<Trial> trials = new ArrayList<>();
    for (Suite suite : chosen) {
      for (Contender contender : contenders.isEmpty() ? List.of(Contender.values()) : contenders) {
        if (suite.includes(contender)) {
          trials.add(new Trial(suite, contender));
        }
      }
    }
    startOrResume(inputs + " " + iterationMillis + " " + jvmOptions);
    Set<Suite> prepared = EnumSet.noneOf(Suite.class);
    Map<Trial, Figures> figures = new HashMap<>();
    for (Trial trial : trials) {
      if (!Files.exists(figuresOf(trial))) {
        commandLine.getErr().println(trial);
        if (prepared.add(trial.suite())) {
          inputs.prepare(trial.suite());
        }
        trial.fork(inputs, Duration.ofMillis(iterationMillis), jvmOptions, figuresOf(trial));
      }
      figures.put(trial, Figures.read(figuresOf(trial)));
    }
    return new Results(figures);
  }

  /**
   * Sees to it that the figures in the work directory are all of one run, with one set of options.
   */
  private void startOrResume(String options) throws IOException {
    Path noted = Files.createDirectories(work).resolve("options.txt");
    if (resume) {
      require(
          !Files.exists(noted) || Files.readString(noted).equals(options),
          "--resume needs the options of the run that it resumes, which are in " + noted);
      return;
    }
    for (Suite suite : Suite.values()) {
      for (Contender contender : Contender.values()) {
        Files.deleteIfExists(figuresOf(new Trial(suite, contender)));
      }
    }
    Files.writeString(noted, options);
  }

  private Path figuresOf(Trial trial) {
    return work.resolve(trial + ".tsv");
  }

  private void require(boolean condition, String problem) {
    if (!condition) {
      throw new ParameterException(commandLine, problem);
    }
  }
}
