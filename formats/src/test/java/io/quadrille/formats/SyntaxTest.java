package io.quadrille.formats;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static io.quadrille.formats.Reading.failure;
import static io.quadrille.formats.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxTest {
  static Stream<Arguments> terms() {
    return Stream.of(
        arguments("<>", iri("")),
        arguments("</film/x>", iri("/film/x")),
        arguments("<a{b}|^`>", iri("a{b}|^`")),
        arguments("<a->b>", iri("a->b")),
        arguments("<\\u00e9\\U0001F600>", iri("é😀")),
        arguments("<C:\\temp>", iri("C:\\temp")),
        arguments("_:a.b", blankNode("a.b")),
        arguments("_:a:b/c#d", blankNode("a:b/c#d")),
        arguments("\"\"", literal("")),
        arguments("\"\\t\\b\\n\\r\\f\\\"\\'\\\\\"", literal("\t\b\n\r\f\"'\\")),
        arguments("\"\\uD83D\\uDE00\\u0000\"", literal("😀\0")),
        arguments("\"x\"@EN-us", literal("x", "en-US")),
        arguments("\"x\"^^<" + Vocabulary.XSD + "string>", literal("x")),
        arguments("\"x\"^^<xsd:string>", literal("x")),
        arguments("\"07\"^^<xsd:integer>", literal("07", Vocabulary.XSD_INTEGER)),
        arguments("\"True\"^^<xsd:boolean>", literal(true)),
        arguments("\"F\\u0061lse\"^^<xsd:boolean>", literal(false)),
        arguments("\"True\"^^" + Vocabulary.XSD_BOOLEAN, literal("True", Vocabulary.XSD_BOOLEAN)),
        arguments("\"x\"^^<" + "t".repeat(700) + ">", literal("x", iri("t".repeat(700)))),
        arguments("31", literal("31")),
        arguments("3.5", literal("3.5")),
        arguments(".5", literal(".5")),
        arguments("Åsa#1", literal("Åsa#1")),
        arguments("a\\u0020b\\n", literal("a b\n")),
        arguments("\\\"x\\\"", literal("x")),
        arguments("\\\"x\\\"@SV", literal("x", "sv")),
        arguments("\\\"x\\\"^^<t>", literal("x", iri("t"))),
        arguments("\\u003cx>", iri("x")),
        arguments("\\u005f:x", blankNode("x")));
  }

  @ParameterizedTest
  @MethodSource("terms")
  void anyTermMayStandInAnyPosition(String spelling, Term term) {
    assertThat(
            read((spelling + " ").repeat(4) + ".\n" + (spelling + "\t").repeat(2) + spelling + "."))
        .containsExactly(Quad.of(term, term, term, term), Quad.of(term, term, term));
  }

  static Stream<Arguments> badLines() {
    return Stream.of(
        arguments("<a> <b> .", "9: expected the object but found '.'"),
        arguments("<a> <b> <c>", "12: expected the final '.' but found the end of the line"),
        arguments("a b c d e .", "9: expected the final '.' after four terms but found 'e'"),
        arguments("a b c . d", "9: expected the end of the line after the final '.' but found 'd'"),
        arguments("a b c ..", "8: expected the end of the line after the final '.' but found '.'"),
        arguments("<é😀> <b c> <d> .", "8: expected '>' to close the IRI but found a space"),
        arguments("<a> <b> \"c .", "9: the string that starts here is not closed on its line"),
        arguments("<a> <b> \"c\"d .", "12: expected a space after the term but found 'd'"),
        arguments("<a> <b> <c>, <d> .", "12: expected a space after the term but found ','"),
        arguments("<a> <b> c\"d\" .", "10: expected a space after the bare word but found '\"'"),
        arguments("a b \0 .", "5: expected the object but found U+0000"),
        arguments("_: <b> <c> .", "3: expected a blank node label after '_:' but found a space"),
        arguments("a b \"c\"@en- .", "8: \"en-\" is not a language tag such as en or pt-BR"),
        arguments("a b \"c\"^^xsd:int .", "10: expected a datatype in angle brackets"),
        arguments("a b \"\\x\" .", "7: expected one of t b n r f \" ' \\ u U after a backslash"),
        arguments("a b \"\\u12\" .", "10: expected 4 hexadecimal digits in the escape"),
        arguments("a b \"\\uD83D\" .", "6: the escape \\uD83D is an unpaired surrogate"),
        arguments("a b <\\uDE00\\uD83D> .", "6: the escape \\uDE00 is an unpaired surrogate"),
        arguments("a b \"\\U00110000\" .", "6: the escape \\U00110000 is beyond U+10FFFF"),
        arguments("a b \"\\UFFFFFFFF\" .", "6: the escape \\UFFFFFFFF is beyond U+10FFFF"),
        arguments(
            "a b\u00a0c d .", "4: expected a plain space or quote but found U+00A0 (no-break"),
        arguments("<a> <b> <c> \u200b.", "13: expected a plain space or quote but found U+200B"),
        arguments("a name “Ann Lee” .", "8: expected a plain space or quote but found U+201C"),
        arguments("@prefix x: <http://x/> .", "1: this is a Turtle directive"));
  }

  @ParameterizedTest
  @MethodSource("badLines")
  void aBadLineIsNamedWithItsColumnAndCause(String line, String message) {
    assertThat(failure(("a b c .\n\n" + line).getBytes(UTF_8), LENIENT))
        .hasMessageStartingWith("data:3:" + message);
  }

  @ParameterizedTest
  @MethodSource("badLines")
  void aSkippedLineLeavesNothingBehind(String line, String message) {
    List<SyntaxException> skipped = new ArrayList<>();
    assertThat(read("a b c .\n" + line + "\nd e f g .", LENIENT.withBadLineHandler(skipped::add)))
        .isEqualTo(read("a b c .\nd e f g ."));
    assertThat(skipped).hasSize(1);
    assertThat(skipped.get(0)).hasMessageStartingWith("data:2:" + message);
  }

  @Test
  void whereTheTwoGrammarsDifferTheStandardWins() {
    String text =
        """
        <x:s><x:p>_:o.#comment
        <x:s><x:p><x:o>.#a>
        <x:s><x:p><x:o>_:g.#a>
        _:s<x:p>"o" @en.
        _:s <x:p> "o" ^^ <x:t> _:g.
        """;
    assertThat(read(text)).hasSize(5).isEqualTo(read(text, STRICT));
  }

  @Test
  void strictReadingSaysWhatTheStandardWants() {
    assertThat(failure("<x:a> <b> <x:c> .".getBytes(UTF_8), STRICT))
        .hasMessageStartingWith("data:1:7: the IRI is relative");
    assertThat(failure("<x:a> _:b <x:c> .".getBytes(UTF_8), STRICT))
        .hasMessage("data:1:7: expected an IRI as the predicate but found '_'");
    assertThat(read("<\\u0078:a> <x:b> _:é·1 .", STRICT))
        .containsExactly(Quad.of(iri("x:a"), iri("x:b"), blankNode("é·1")));
  }

  @Test
  void onlyStrictTriplesRefuseALabel() {
    String text = "<x:a> <x:b> <x:c> <x:g> .";
    ReadOptions triples = LENIENT.withFormat(QuadFormat.named("ntriples"));
    assertThat(read(text, triples).get(0).label()).isEqualTo(iri("x:g"));
    assertThat(failure(text.getBytes(UTF_8), triples.withStrictSyntax()))
        .hasMessageStartingWith("data:1:19: ")
        .hasMessageContaining("N-Triples has no labels");
  }

  @Test
  void aPrefixGoesOnBlankNodesAlone() {
    assertThat(read("_:a <_:b> \"_:c\" \\u005f:d .", LENIENT.withBlankNodePrefix("é-")))
        .containsExactly(Quad.of(blankNode("é-a"), iri("_:b"), literal("_:c"), blankNode("é-d")));
  }

  @Test
  void manyDatatypesThatEndAlikeStayApart() {
    List<Term> objects =
        IntStream.range(0, 5000)
            .<Term>mapToObj(i -> literal("v", iri(i % 2500 + "/with-one-long-ending")))
            .toList();
    String text = objects.stream().map(o -> "s p " + o + " .\n").collect(Collectors.joining());
    assertThat(read(text)).map(Quad::object).isEqualTo(objects);
  }
}
