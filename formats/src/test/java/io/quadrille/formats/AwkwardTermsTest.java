package io.quadrille.formats;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadFormat;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every format gives a quad back as it was, or says that it cannot. */
class AwkwardTermsTest {
  /** All of this is RDF, but for its relative IRIs, and fits every format. */
  static final List<Quad> TRIPLES =
      Format.quads(
          """
          </en/x> <name> "plain" .
          </en/x> <name> "" .
          </en/x> <name> " \\t\\r\\n" .
          </en/x> </film/film/starring> _:b0 .
          _:b0 <rdf:type> <http://example.org/é/東京?a=1&b=%20#c> .
          _:b0 <x:said> "\\"<b>&amp;]]>\\" 'é' 😀 \\\\n \\r\\n\\u0085\\u2028\\uFEFF"@zh-Hant .
          _:b0 <x:said> ""@en .
          _:a\\u0020b <x:knows> _:a20b .
          _:1 <x:knows> _:é:\\u002E .
          <x:n> <x:is> "01"^^<xsd:integer> .
          <x:n> <x:is> "-7"^^<xsd:integer> .
          <x:n> <x:is> "1180591620717411303424"^^<xsd:integer> .
          <x:n> <x:is> "seven"^^<xsd:integer> .
          <x:n> <x:is> "1"^^<xsd:int> .
          <x:n> <x:is> "2.50"^^<xsd:double> .
          <x:n> <x:is> "1"^^<xsd:boolean> .
          <x:n> <x:is> "2020-05-06T07:08:09.123456789+05:30"^^<xsd:dateTime> .
          <x:n> <x:is> "<b>not closed"^^<rdf:XMLLiteral> .
          <x:n> <x:is> "{ }"^^<rdf:JSON> .
          <x:n> <x:is> " "^^<unit> .
          <x:n> <x:looks> "<x>" .
          <x:n> <x:looks> "_:x" .
          <x:n> <x:looks> "\\"x\\"@en" .
          <x:n> <x:looks> "=1+1" .
          <../a/./b> <x:is> <a\\u0020b\\u003E> .
          """);

  private static final List<String> PIECES =
      List.of(
          "a",
          "li",
          "7",
          " ",
          ".",
          "#",
          "/",
          ":",
          "<",
          ">",
          "\"",
          "\\",
          "\n",
          "\r",
          "\t",
          "\0",
          "\uFEFF",
          "\uFFFF",
          "\u00A0",
          "é",
          "😀",
          "_:",
          "@",
          "^^",
          "{",
          "=",
          ",",
          ";",
          "&",
          "%",
          "subject",
          Format.RDF);

  private final Random random = new Random(7);
  private final List<String> losses = new ArrayList<>();

  @ParameterizedTest
  @MethodSource("io.quadrille.formats.Format#readable")
  void triplesComeBack(String name) {
    Format format = Format.named(name);
    assertThat(Format.renumbered(format.read(format.write(TRIPLES))))
        .isEqualTo(Format.renumbered(TRIPLES));
    assertThat(format.read(format.write(List.of()))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nquads", "json", "json-stream", "jsonld", "pquads", "csv", "tsv"})
  void blankNodesKeepTheirLabelsUnderAnyPrefix(String name) {
    Format format = Format.named(name);
    assertThat(format.read(format.write(TRIPLES))).isEqualTo(TRIPLES);
    assertThat(
            format
                .with(LENIENT.withBlankNodePrefix("p-"))
                .read(format.write(Format.quads("_:a <b> _:c _:d ."))))
        .isEqualTo(Format.quads("_:p-a <b> _:p-c _:p-d ."));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"nquads", "json", "json-stream", "jsonld", "pquads", "csv", "tsv", "trig"})
  void labelsAndControlCharactersComeBack(String name) {
    List<Quad> quads =
        Format.quads(
            """
            <a> <b> "\\u0000\\u0001\\b\\f\\u001B\\u007F\\uFFFF" <g> .
            <a> <b> <c> .
            <a> <b> <c> _:0 .
            _:0 <b> "\\u0000"@en <g> .
            """);
    Format format = Format.named(name);
    assertThat(Format.renumbered(format.read(format.write(quads)))).isEqualTo(quads);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          turtle   | <a> <b> <c> <g> .     | <a> <b> <c> .   | Dropped the label of 1 quad, as Turtle has no labels
          turtle   | "a" <b> <c> .         | ''              | Dropped 1 quad, as Turtle has no literal as subject
          trig     | <a> _:b <c> .         | ''              | Dropped 1 quad, as TriG has only IRIs as predicates
          trig     | <a> <b> <c> "g" .     | <a> <b> <c> .   | Dropped the label of 1 quad, as TriG has no literal as a graph's name
          jsonld   | <a> <b> <c> .         | <a> <b> <c> .   | Kept 1 quad that other JSON-LD readers will drop, as the predicate is no absolute IRI
          jsonld   | <a> <x:b> <c> "g" .   | <a> <x:b> <c> . | Dropped the label of 1 quad, as JSON-LD has no literal as a graph's name
          jsonld   | <a> "b" <c> .         | ''              | Dropped 1 quad, as JSON-LD has only IRIs as predicates
          jsonld   | <a> <@id> <c> .       | ''              | Dropped 1 quad with an IRI that JSON-LD would refuse or misread
          rdfxml   | <a> <bb> <c> <g> .    | <a> <bb> <c> .  | Dropped the label of 1 quad, as RDF/XML has no labels
          rdfxml   | <a> <x:1> <c> .       | ''              | Dropped 1 quad whose predicate RDF/XML cannot spell as an element name
          rdfxml   | <a> <bb> "\\u0001" .  | <a> <bb> "\\uFFFD" . | Changed 1 quad, as RDF/XML has no control characters; U+FFFD stands in
          json     | <> <b> <c> .          | "<>" <b> <c> .  | Wrote 1 quad with a term that JSON will read back as another
          ntriples | <a> <b> <c> <g> .     | <a> <b> <c> <g> . | Kept the label of 1 quad, which makes the output N-Quads and not N-Triples
          """)
  void aLossIsNamed(String name, String quad, String result, String sentence) {
    Format format = Format.named(name);
    assertThat(format.read(format.write(Format.quads(quad), losses)))
        .isEqualTo(Format.quads(result));
    assertThat(losses).containsExactly(sentence + ": " + quad);
  }

  @ParameterizedTest
  @MethodSource("io.quadrille.formats.Format#readable")
  void theCountIsOfTheQuadsThatWereWritten(String name) {
    Format format = Format.named(name);
    List<Quad> quads = Stream.generate(this::anyQuad).limit(200).toList();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long written = QuadFiles.write(Cursor.of(quads.iterator()), out, format.format(), losses::add);
    assertThat(written).isEqualTo(format.read(out.toByteArray()).size());
  }

  @Test
  void lossesAreCountedAndLoggedForThoseWhoDoNotAsk() {
    List<Quad> quads =
        IntStream.range(0, 1200)
            .mapToObj(i -> Quad.of(iri("a" + i), iri("b"), iri("c"), iri("g")))
            .toList();
    assertThat(
            Format.warningsOf(
                () ->
                    QuadFiles.write(
                        Cursor.of(quads.iterator()),
                        OutputStream.nullOutputStream(),
                        QuadFormat.named("gml"))))
        .containsExactly(
            "Dropped the label of 1,200 quads, as GML has no labels. The first: <a0> <b> <c> <g> .");
  }

  @ParameterizedTest
  @MethodSource("io.quadrille.formats.Format#readable")
  void aQuadChangesExactlyWhenALossIsReported(String name) {
    Format format = Format.named(name);
    int whole = 0;
    for (int i = 0; i < 400; i++) {
      List<Quad> quad = List.of(anyQuad());
      losses.clear();
      List<Quad> back = format.read(format.write(quad, losses));
      losses.removeIf(loss -> loss.startsWith("Kept"));
      assertThat(Format.renumbered(back).equals(Format.renumbered(quad)))
          .as("%s gave %s, with %s", quad, back, losses)
          .isEqualTo(losses.isEmpty());
      whole += losses.isEmpty() ? 1 : 0;
    }
    assertThat(whole).isGreaterThan(40);
  }

  @ParameterizedTest
  @MethodSource("io.quadrille.formats.Format#readable")
  void aLongTermThatRepeatsIsNotTakenForAnAttack(String name) {
    Term subject = iri("s".repeat(5000));
    List<Quad> quads =
        IntStream.range(0, 400).mapToObj(i -> Quad.of(subject, iri("pp"), iri("" + i))).toList();
    Format format = Format.named(name).with(LENIENT.withMaxLineBytes(20_000));
    assertThat(format.read(format.write(quads))).isEqualTo(quads);
  }

  private Quad anyQuad() {
    return new Quad(
        random.nextBoolean() ? iri(text()) : anyTerm(),
        random.nextInt(4) > 0 ? iri(text() + (random.nextBoolean() ? "name" : "")) : anyTerm(),
        anyTerm(),
        random.nextInt(4) > 0 ? null : anyTerm());
  }

  private Term anyTerm() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> iri(text());
      case 2 -> blankNode(text() + PIECES.get(random.nextInt(PIECES.size())));
      case 3 -> literal(text());
      case 4 -> literal(text(), "en-GB");
      default -> literal(text(), iri(text()));
    };
  }

  private String text() {
    return random
        .ints(random.nextInt(4), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }
}
