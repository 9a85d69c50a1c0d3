package io.quadrille.formats;

import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Any input gives quads or a syntax error, and takes little memory. The seeds are fixed. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  /** Scales the number of cases, for a longer run by hand. */
  private static final int EFFORT = Integer.getInteger("quadrille.fuzz.effort", 1);

  private static final long MOST_BYTES_ALLOCATED = 16 << 20;
  private static final List<String> TOKENS =
      List.of(
          "\"",
          "\\",
          "\\u",
          "\\uD800",
          "\\U00110000",
          "<",
          ">",
          "_:",
          "^^",
          "@",
          ".",
          "#",
          "\n",
          "\r",
          " ",
          "\0",
          "\377\377\377\377\7",
          "\377\377\377\77",
          "\200",
          "\357\273\277",
          "[",
          "]",
          "{",
          "}",
          "(",
          ",",
          ";",
          "&",
          "null",
          "\"@id\":",
          "\"@type\":",
          "1e9");

  /** Damaged input draws many warnings, which would bury the build's output. */
  private final Logger warnings = Logger.getLogger(QuadFiles.class.getName());

  @BeforeEach
  void silence() {
    warnings.setUseParentHandlers(false);
  }

  @AfterEach
  void restore() {
    warnings.setUseParentHandlers(true);
  }

  @ParameterizedTest
  @CsvSource({
    "nquads, 8000",
    "pquads, 8000",
    "json, 1000",
    "json-stream, 500",
    "csv, 500",
    "tsv, 300",
    "turtle, 1000",
    "trig, 1000",
    "rdfxml, 500",
    "jsonld, 1000"
  })
  void aDocumentIsReadOrRefused(String name, int cases) {
    Format format = Format.named(name);
    Random random = new Random(name.hashCode());
    List<byte[]> samples = samples(format);
    List<Format> readings =
        List.of(
            format,
            format.with(STRICT),
            format.with(LENIENT.withBadLineHandler(FuzzTest::assertClear)),
            format.with(LENIENT.withMaxLineBytes(300)));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // Loading a library's classes is not counted.
    samples.forEach(format::read);
    int refused = 0;
    for (int i = 0; i < cases * EFFORT; i++) {
      byte[] input = mutate(samples.get(random.nextInt(samples.size())), random);
      long before = threads.getCurrentThreadAllocatedBytes();
      Format reading = readings.get(i % readings.size());
      refused += isRefused(() -> reading.read(input), input) ? 1 : 0;
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as("case %d", i)
          .isLessThan(MOST_BYTES_ALLOCATED);
    }
    assertThat(refused).isBetween(cases * EFFORT / 10, cases * EFFORT * 99 / 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"nquads|\"a\\u00E9\"^^<b>", "json|\"\\\"a\\\"@en\"", "pquads|*\6\n\1v\22\1tR\2\10<"})
  void aTermIsReadOrRefused(String name, String sample) {
    Format format = Format.named(name);
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int i = 0; i < 2000 * EFFORT; i++) {
      byte[] input = mutate(sample.getBytes(UTF_8), random);
      refused += isRefused(() -> format.term(input), input) ? 1 : 0;
    }
    assertThat(refused).isBetween(1, 2000 * EFFORT - 1);
  }

  private static List<byte[]> samples(Format format) {
    List<byte[]> samples = new ArrayList<>();
    List<Quad> quads = new ArrayList<>(AwkwardTermsTest.TRIPLES);
    quads.addAll(
        Format.quads(
            "a b \"2.5E+00\"^^<xsd:double> _:g .\n<a> <b> \"2020-05-06T07:08:09Z\"^^<xsd:dateTime> <g> ."));
    for (int from = 0; from < quads.size(); from += 3) {
      samples.add(format.write(quads.subList(from, from + 3), new ArrayList<>()));
    }
    String byHand =
        switch (format.format().name()) {
          case "nquads" -> "ann follows \\\"bo\\\"@en <a->b>.# Cayley's dialect";
          case "turtle", "trig" -> TurtleTest.SAMPLE;
          case "rdfxml" -> RdfXmlTest.SAMPLE;
          case "jsonld" -> JsonLdTest.SAMPLE;
          default -> "";
        };
    samples.addAll(
        Collections.nCopies(byHand.isEmpty() ? 0 : samples.size(), byHand.getBytes(UTF_8)));
    return samples;
  }

  private static byte[] mutate(byte[] sample, Random random) {
    StringBuilder bytes = new StringBuilder(new String(sample, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(bytes.length() + 1);
      int to = Math.min(bytes.length(), from + random.nextInt(12));
      switch (random.nextInt(6)) {
        case 0 -> bytes.replace(from, from + 1, Character.toString(random.nextInt(256)));
        case 1 -> bytes.delete(from, to);
        case 2 -> bytes.insert(random.nextInt(bytes.length() + 1), bytes.substring(from, to));
        case 3 -> bytes.insert(from, bytes.substring(from, to).repeat(random.nextInt(300)));
        case 4 -> bytes.setLength(random.nextBoolean() ? from : bytes.length());
        default -> bytes.insert(from, TOKENS.get(random.nextInt(TOKENS.size())));
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  private static boolean isRefused(Runnable reading, byte[] input) {
    try {
      reading.run();
      return false;
    } catch (SyntaxException e) {
      assertClear(e);
      return true;
    } catch (RuntimeException e) {
      throw new AssertionError("Crashed on " + HexFormat.of().formatHex(input), e);
    }
  }

  private static void assertClear(SyntaxException error) {
    assertThat(error.getMessage())
        .matches("data:[1-9]\\d*:[1-9]\\d*: \\P{Cntrl}{5,700}")
        .doesNotContain("Exception");
  }
}
