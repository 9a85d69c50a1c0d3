package io.quadrille.formats;

import static io.quadrille.formats.Reading.STRICT;
import static io.quadrille.formats.Reading.drain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class W3cSuitesTest {
  private static final Pattern CASE =
      Pattern.compile("(?s)rdft:TestN\\w+?(Positive|Negative)Syntax.*?mf:action\\s+<([^>]+)>");

  @TestFactory
  Stream<DynamicTest> nQuads() throws IOException {
    return suite("rdf-n-quads", 87);
  }

  @TestFactory
  Stream<DynamicTest> nTriples() throws IOException {
    return suite("rdf-n-triples", 70);
  }

  private static Stream<DynamicTest> suite(String name, int size) throws IOException {
    Path folder = Path.of(System.getProperty("quadrille.data", "absent"), "w3c", name);
    if (!Files.isDirectory(folder)) {
      // A factory that aborts is left out of the report, so the skip needs a test of its own.
      return Stream.of(dynamicTest(name, () -> abort("The W3C suite is not at " + folder)));
    }
    List<MatchResult> cases =
        CASE.matcher(Files.readString(folder.resolve("manifest.ttl"))).results().toList();
    assertThat(cases).hasSize(size);
    return cases.stream()
        .map(
            entry -> {
              Path file = folder.resolve(entry.group(2));
              return entry.group(1).equals("Positive")
                  ? dynamicTest("takes " + entry.group(2), () -> assertTaken(file))
                  : dynamicTest("refuses " + entry.group(2), () -> assertRefused(file));
            });
  }

  private static void assertTaken(Path file) throws IOException {
    List<Quad> quads = drain(QuadFiles.read(file, STRICT));
    long statements =
        Files.readString(file).lines().filter(line -> !line.matches("\\s*(#.*)?")).count();
    assertThat(quads).hasSize((int) statements);
    assertThat(drain(QuadFiles.read(file))).isEqualTo(quads);
    assertThat(Reading.read(Reading.write(quads), STRICT)).isEqualTo(quads);
  }

  private static void assertRefused(Path file) {
    assertThatThrownBy(() -> drain(QuadFiles.read(file, STRICT)))
        .isInstanceOf(SyntaxException.class)
        .hasMessageStartingWith(file + ":");
  }
}
