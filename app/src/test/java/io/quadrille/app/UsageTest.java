package io.quadrille.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.StorageException;
import io.quadrille.app.internal.config.DurationConverter;
import io.quadrille.app.internal.console.Failures;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource({
    "lod x, Did you mean load",
    "load, FILE",
    "load - -, Standard input can be read only once",
    "load --encoding klingon -, is not an encoding such as UTF-8",
    "load --format cobol -, 'nquads, ntriples'",
    "dump --format cobol, 'nquads, ntriples'",
    "query --lang cobol 1, The choices are: gizmo",
    "stats --db=, --db is empty",
    "stats --dbpath x, A store in memory has no --dbpath",
    "stats --db lmdb:x --dbpath x, --dbpath goes with a backend",
    "query --timeout soon 1, is not a time such as 30s",
    "query --limit many 1, --limit",
    "query, The query is empty",
    "query --load -, give the query as an argument"
  })
  void wrongUsageExitsWithTwo(String line, String message) {
    Run.of((Object[]) line.split(" ", -1)).assertFailed(2, message);
  }

  @Test
  void withoutACommandTheCommandsAreListed() {
    Run.of().assertFailed(2, "backends");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"init", "load", "delete", "dump", "query", "stats", "backends", "version"})
  void everyCommandHasHelp(String command) {
    assertThat(Run.of(command, "--help").succeeded().out())
        .startsWith("Usage: quadrille " + command);
  }

  @Test
  void helpIsACommandToo() {
    assertThat(Run.of("help")).isEqualTo(Run.of("--help"));
    assertThat(Run.of("help", "load")).isEqualTo(Run.of("load", "--help"));
  }

  @Test
  void theVersionComesFromTheBuild() {
    assertThat(Run.of("version").lines().get(0)).matches("Quadrille version: \\d+\\.\\d+\\.\\d+.*");
    assertThat(Run.of("--version")).isEqualTo(Run.of("version"));
  }

  @Test
  void theBackendsAreListed() {
    assertThat(Run.of("backends").lines())
        .anyMatch(line -> line.startsWith("lmdb:"))
        .anyMatch(line -> line.startsWith("memory:"));
  }

  @Test
  void aStackTraceComesOnlyWhenAskedFor() {
    assertThat(Run.of("load", "@absent").err())
        .isEqualTo("error: Cannot read @absent: no such file or directory\n");
    assertThat(Run.of("load", "--stack-trace", "absent").err()).contains("    at io.quadrille.");
  }

  @Test
  void anErrorCannotCommandTheTerminal() {
    Run.of("stats", "--db", "\033[2J", "--dbpath", "x").assertFailed(1, "\\u001B[2");
  }

  @Test
  void runningOutOfMemoryIsExplained() {
    assertThat(Failures.explain(new StorageException("The load failed", new OutOfMemoryError())))
        .startsWith("Out of memory")
        .contains("JAVA_OPTS=-Xmx");
  }

  @Test
  void theSuggestedHeapIsLargerThanThePresentOne() {
    String advice = Failures.explain(new OutOfMemoryError());
    long gibibytes = Long.parseLong(advice.replaceAll(".*-Xmx(\\d+)g.*", "$1"));
    assertThat(gibibytes << 30).isGreaterThanOrEqualTo(2 * Runtime.getRuntime().maxMemory());
  }

  @ParameterizedTest
  @CsvSource({"30s, 30000", "45, 45000", "1.5s, 1500", "1m30s, 90000", "250ms, 250", "-1, -1000"})
  void timesAreWrittenAsForCayley(String text, long millis) {
    assertThat(new DurationConverter().convert(text)).isEqualTo(Duration.ofMillis(millis));
  }
}
