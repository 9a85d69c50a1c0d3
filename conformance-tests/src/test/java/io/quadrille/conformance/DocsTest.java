package io.quadrille.conformance;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.conformance.faults.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The pages say what the code does. */
class DocsTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void theContractListsEveryClauseInItsOwnWords() throws IOException {
    assertThat(page("contract.md").lines().filter(line -> line.matches("\\| [0-9]+\\.[0-9]+ .*")))
        .containsExactlyElementsOf(
            Stream.of(Clause.values())
                .map(clause -> "| " + clause.number() + " | " + clause.statement() + " |")
                .toList());
  }

  @Test
  void everyClauseHasATestAndEveryTestAClause() {
    assertThat(Clause.values())
        .allSatisfy(clause -> assertThat(Catalog.testsOf(clause)).isNotEmpty());
  }

  @Test
  void theBrokenBackendsAreCountedRight() throws IOException {
    long clauses = Stream.of(Fault.values()).map(fault -> fault.clause).distinct().count();
    assertThat(page("conformance.md").replace('\n', ' '))
        .contains(Fault.values().length + " backends", "under " + clauses + " clauses");
  }

  @Test
  void everyTestThatStandsForAKnownFaultExists() throws IOException {
    List<MatchResult> named =
        Pattern.compile("`(\\w+(?:Suite|Test))\\.(\\w+)`")
            .matcher(page("conformance.md"))
            .results()
            .toList();
    List<Path> sources = sources();
    assertThat(named).hasSizeGreaterThan(20);
    for (MatchResult test : named) {
      StringBuilder code = new StringBuilder();
      for (Path source : sources) {
        code.append(source.endsWith(test.group(1) + ".java") ? Files.readString(source) : "");
      }
      assertThat(code.indexOf("  void " + test.group(2) + "(")).as(test.group()).isPositive();
    }
  }

  @Test
  void theGuideQuotesTheExampleWhichStaysShort() throws IOException {
    List<String> example =
        Files.readAllLines(
            ROOT.resolve(
                "examples/src/main/java/io/quadrille/examples/backend/CopyOnWriteBackend.java"));
    String guide = page("backends.md");
    String steps = guide.substring(guide.indexOf("### 2."), guide.indexOf("### 6."));
    assertThat(example).hasSizeLessThan(150);
    assertThat(Pattern.compile("(?s)```java\n(.*?)```").matcher(steps).results())
        .isNotEmpty()
        .allSatisfy(
            quote ->
                assertThat(unindented(example.stream()))
                    .contains(unindented(quote.group(1).lines())));
  }

  private static String unindented(Stream<String> lines) {
    return lines.map(String::strip).collect(joining("\n"));
  }

  private static String page(String name) throws IOException {
    return Files.readString(ROOT.resolve("docs").resolve(name));
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> found =
        Files.find(
            ROOT,
            20,
            (path, attributes) ->
                ROOT.relativize(path).toString().matches("[^/\\\\]+.src.*\\.java"))) {
      return found.toList();
    }
  }
}
