package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobalFlagsTest {
  private static final String QUAD = "<ann> <follows> <bo> .";

  @TempDir Path folder;

  @Test
  void flagsMayStandBeforeOrAfterTheCommand() throws IOException {
    Path file = Files.writeString(folder.resolve("a.nq"), QUAD);
    Path db = folder.resolve("db");
    Run.of("-d", "bolt", "-i", file, "--init", "load", "--dbpath=" + db).succeeded();
    assertThat(Run.of("-dbolt", "-a=" + db, "--stack-trace", "dump").lines()).containsExactly(QUAD);
  }

  @Test
  void theValueOfAFlagIsNotTakenForTheCommand() {
    assertThat(Run.of("--blank-prefix", "load", "qu", "1").lines()).containsExactly("1");
    assertThat(Run.of("--logs", "version", "query", "'stats'").lines())
        .containsExactly("\"stats\"");
    Run.of("-d", "bolt", "lod").assertFailed(2, "Did you mean load");
  }

  @Test
  void theLastOfARepeatedFlagCounts() {
    assertThat(Run.of("-d", "bolt", "stats", "-d", "btree").succeeded().out()).contains("memory:");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1",
    "=true, 1",
    "=T, 1",
    "=1, 1",
    "=false, 0",
    "=False, 0",
    "=f, 0",
    "=0, 0",
    "=perhaps, 2"
  })
  void aFlagTakesGosSpellings(String value, int status) {
    assertThat(Run.withInput(":a " + QUAD, "--read_only" + value, "repl").status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "--batch 500 stats, '--batch is ignored, as a load is one atomic change.'",
    "--pprof :0 stats, use --cpuprofile",
    "--vmodule a=1 stats, use --verbose",
    "--backtrace a.go:1 stats, use --stack-trace",
    "--logs logs stats, all logging goes to stderr",
    "--logtostderr=false stats, all logging goes to stderr",
    "--metrics :0 query 1, '--metrics is ignored, as query has no use for it.'",
    "--metrics :0 stats, --metrics is ignored",
    "--read_only stats, --read_only is ignored",
    "--dup=false load -, --dup is ignored",
    "--missing delete -, --missing is ignored",
    "-c absent.yml version, --config is ignored",
    "-d bolt version, --db is ignored",
    "-a db conv - -, --dbpath is ignored"
  })
  void aFlagWithoutEffectGetsANotice(String line, String notice) {
    assertThat(Run.of((Object[]) line.split(" ", -1)).succeeded().err()).containsOnlyOnce(notice);
  }

  @Test
  void flagsThatAskForWhatHappensAnywayPassInSilence() {
    assertThat(Run.of("--logtostderr", "--alsologtostderr", "-v", 0, "-l", "INFO", "version"))
        .isEqualTo(Run.of("version"));
  }

  @Test
  void aStoreFlagIsRefusedWhereItWouldSeemToNameTheOtherSide() {
    Run.of("copy", "--from", "a", "--to", "b", "--db", "c").assertFailed(2, "--db");
  }

  @Test
  void verbosityAndTheLogLevelDecideWhatIsLogged() {
    assertThat(Run.of("-v", 2, "stats").err()).contains("Opening memory:");
    assertThat(Run.of("stats").err()).doesNotContain("Opening");
    assertThat(Run.of("--verbose=2", "--log=warning", "stats").err()).doesNotContain("Opening");
    Run.of("-l", "loud", "stats").assertFailed(2, "is not INFO, WARNING, ERROR or FATAL");
  }

  @Test
  void profilesAreFlightRecordingsWithoutTheEnvironment() throws IOException {
    Path cpu = folder.resolve("cpu.jfr");
    Path memory = folder.resolve("memory.jfr");
    Run.of("--cpuprofile", cpu, "--memprofile", memory, "query", "1").succeeded();
    for (Path profile : List.of(cpu, memory)) {
      assertThat(profile).isNotEmptyFile();
      assertThat(RecordingFile.readAllEvents(profile))
          .noneMatch(event -> event.getEventType().getName().contains("Initial"));
    }
    Run.of("--cpuprofile", folder.resolve("absent/cpu"), "stats").assertFailed(1, "Cannot write");
  }

  @Test
  void cayleysDebugVariablesShowThePlan() {
    String query = "g.V().out('<p>').all()";
    for (String name : List.of("CAYLEY_DEBUG_SHAPES", "CAYLEY_DEBUG_OPTIMIZER")) {
      assertThat(Run.withVariables(Map.of(name, "true"), "query", query).err().lines().count())
          .isGreaterThan(Run.of("query", query).err().lines().count());
    }
    assertThat(Run.withVariables(Map.of("CAYLEY_KV_INDEXES", "[]"), "init", "-d", folder).err())
        .contains("CAYLEY_KV_INDEXES is ignored");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void bashCompletesCommandsOptionsAndFormats() throws Exception {
    Path script =
        Files.writeString(folder.resolve("script"), Run.of("completion").succeeded().out());
    assertThat(completions(script, "ded")).containsExactly("dedup");
    assertThat(completions(script, "query --ti")).containsExactly("--timeout");
    assertThat(completions(script, "dump --dump_format nq")).containsExactly("nquads");
    assertThat(completions(script, "query --lang g")).contains("gizmo", "graphql");
    assertThat(completions(script, "query --format nq")).containsExactly("nquads");
    assertThat(Files.readString(script)).contains("-o default").doesNotContain("+o default");
    assertThat(Run.of("completion", "zsh")).isEqualTo(Run.of("completion", "bash"));
    Run.of("completion", "fish").assertFailed(2, "only for bash and zsh");
  }

  @Test
  void aQueryLoadsNoLibraryThatItDoesNotNeed() throws Exception {
    Path settings = Files.writeString(folder.resolve("none.json"), "{}");
    Process query =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "query",
                "-c",
                settings.toString(),
                "-i",
                "-",
                "g.V().all()")
            .redirectErrorStream(true)
            .start();
    query.getOutputStream().close();
    List<String> loaded = new String(query.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(query.waitFor()).isZero();
    Pattern heavy =
        Pattern.compile("] (org.jline|org.snakeyaml|java.net.http|io.javalin|jdk.jfr|org.eclipse)");
    assertThat(loaded).anyMatch(line -> line.contains("] picocli.")).noneMatch(heavy.asPredicate());
  }

  private static List<String> completions(Path script, String typed) throws Exception {
    String program =
        """
        source "$0"; COMP_LINE="quadrille $1"; COMP_WORDS=($COMP_LINE)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_quadrille; printf '%s\\n' "${COMPREPLY[@]}"
        """;
    Process bash = new ProcessBuilder("bash", "-c", program, script.toString(), typed).start();
    String out = new String(bash.getInputStream().readAllBytes(), UTF_8);
    assertThat(bash.waitFor()).isZero();
    return out.lines().toList();
  }
}
