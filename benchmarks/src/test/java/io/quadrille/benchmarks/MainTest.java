package io.quadrille.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.benchmarks.data.Films;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command, with its JVMs, on three films. No test looks at a time. */
class MainTest {
  private static final String FILMS =
      """
      </en/a> <name> "A" .
      </en/b> <name> "B \\"the 000\\" $y" .
      </en/one> <name> "One" .
      </en/two> <name> "Two" .
      </en/one> </film/film/directed_by> </en/b> .
      </en/one> </film/film/starring> _:1 .
      </en/one> </film/film/starring> _:2 .
      </en/two> </film/film/starring> _:3 .
      _:1 </film/performance/actor> </en/a> .
      _:2 </film/performance/actor> </en/b> .
      _:3 </film/performance/actor> </en/a> .
      """;

  @TempDir Path folder;
  private final StringWriter output = new StringWriter();

  @BeforeEach
  void writeTheFilms() throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve(Films.QUADS_FILE)))) {
      out.write(FILMS.getBytes(UTF_8));
    }
    Files.writeString(folder.resolve(Films.PAIRS_FILE), "A\tB \"the 000\" $y\n");
  }

  @Test
  void aRunWritesItsTablesAndChartIntoAPage() throws Exception {
    Files.writeString(
        page(),
        "Before\r\n<!-- The benchmark writes from here... -->\r\nOld\r\n<!-- ...to here. -->\r\nAfter\r\n");
    assertThat(run("--suite=films", "--contender=memory,rdf4j_memory", "--copies=3"))
        .as("%s", output)
        .isZero();
    assertThat(Files.readString(page()))
        .startsWith("Before\n")
        .endsWith("-->\nAfter\n")
        .doesNotContain("Old", "On disk")
        .containsPattern("\\| load from N-Quads .* \\| 33 \\|")
        .containsPattern("\\| films .* \\| 2 \\|")
        .containsPattern("\\| both, as text .* \\| 1 \\|")
        .containsPattern("\\| co-stars .* \\| 2 \\|")
        .containsPattern("\\| join .* \\| 6 \\|");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("page.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("co-stars, as text");
  }

  @Test
  void theSailIsMeasuredInATableOfItsOwn() throws IOException {
    assertThat(run("--suite=sparql", "--contender=memory", "--copies=3")).as("%s", output).isZero();
    assertThat(Files.readString(page()))
        .contains("### SPARQL in memory")
        .doesNotContain("### In memory", "page.svg")
        .containsPattern("\\| films .* \\| 2 \\|")
        .containsPattern("\\| both, as text .* \\| 1 \\|")
        .containsPattern("\\| join .* \\| 6 \\|");
  }

  @Test
  void aLeadIsOverTheBestPeerAndIsMarkedWhereItFallsShort() throws IOException {
    finished("lmdb", "FILMS\t0.00001\t7\t1", "COMMITS\t1500");
    finished("jena_tdb2", "FILMS\t0.0002\t7\t1", "COMMITS\t1000");
    finished("rdf4j_lmdb", "FILMS\t0.00005\t7\t1", "COMMITS\t50");
    assertThat(run("--suite=films", "--contender=lmdb,jena_tdb2,rdf4j_lmdb", "--resume")).isZero();
    assertThat(Files.readAllLines(page()))
        .contains(
            "| films | 10.0 µs | | 200 µs | 50.0 µs | 5.00× | 3× | 7 |",
            "| commits, one writer | 1,500/s | | 1,000/s | 50.0/s | **1.50×, short** | 2× | |");
  }

  @Test
  void differentRowsFailTheRunAndWriteNoPage() throws IOException {
    finished("memory", "JOIN\t1\t7\t1");
    finished("jena_memory", "JOIN\t1\t7\t2");
    assertThat(run("--suite=films", "--contender=memory,jena_memory", "--resume")).isOne();
    assertThat(output.toString()).contains("the answers to \"join\" differ");
    assertThat(page()).doesNotExist();
  }

  @Test
  void aLargeStoreIsHeldToTheRowsOfASmallOne() throws IOException {
    finished("lmdb", "BOTH\t1\t7\t1");
    Files.writeString(folder.resolve("streamed_many-lmdb.tsv"), "BOTH_MEDIAN\t1\t0\t0");
    assertThat(run("--suite=films,streamed_many", "--contender=lmdb", "--resume")).isOne();
    assertThat(output.toString()).contains("differ between stores of different sizes: [7, 0]");
  }

  @Test
  void aFileThatAPeerRefusesFailsTheRunWhichOtherOptionsCannotResume() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.nq"), "bare words here .\n");
    assertThat(run("--file=" + file, "--contender=jena_tdb2")).isOne();
    assertThat(run("--file=" + file, "--copies=2", "--resume")).isEqualTo(2);
    assertThat(output.toString())
        .contains(
            "The trial file-jena_tdb2 failed", "needs the options of the run that it resumes");
  }

  @Test
  void whatIsMissingIsNamedBeforeAnythingRuns() throws IOException {
    assertThat(run("--file=absent.nq")).isEqualTo(2);
    Files.writeString(page(), "Mine");
    assertThat(run()).isOne();
    Files.delete(folder.resolve(Films.PAIRS_FILE));
    assertThat(run()).isEqualTo(2);
    assertThat(output.toString())
        .contains(
            "There is no file absent.nq",
            "has no place for figures",
            "There is no actor-pairs.tsv in");
    assertThat(page()).hasContent("Mine");
  }

  private Path page() {
    return folder.resolve("page.md");
  }

  private void finished(String contender, String... figures) throws IOException {
    Files.write(folder.resolve("films-" + contender + ".tsv"), List.of(figures));
  }

  private int run(String... arguments) {
    Stream<String> usual =
        Stream.of(
            "--data=" + folder,
            "--work=" + folder,
            "--page=" + page(),
            "--iteration=1",
            "--jvm=-Xms32m",
            "--jvm=-XX:TieredStopAtLevel=1",
            "--jvm=-Djmh.ignoreLock=true");
    return Main.commandLine()
        .setOut(new PrintWriter(output))
        .setErr(new PrintWriter(output))
        .execute(Stream.concat(usual, Stream.of(arguments)).toArray(String[]::new));
  }
}
