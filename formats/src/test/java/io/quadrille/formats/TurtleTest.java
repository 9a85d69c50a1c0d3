package io.quadrille.formats;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurtleTest {
  private static final Format TURTLE = Format.named("turtle");
  private static final Format TRIG = Format.named("trig");

  static final String SAMPLE =
      """
      @prefix : <x:> . PREFIX base: <y:> # a comment
      base:s a :C; :n 1, -2.50, 1e3, true; :t '''two
      lines'''@EN-gb, "\\u00E9"^^:type; .
      [ :p ( 1 [] ) ] :q _:x.
      _:x :p 2.# the end
      """;

  @Test
  void theAbbreviationsAreRead() {
    List<Quad> expected =
        Format.quads(
            """
        <y:s> <rdf:type> <x:C> .
        <y:s> <x:n> "1"^^<xsd:integer> .
        <y:s> <x:n> "-2.50"^^<xsd:decimal> .
        <y:s> <x:n> "1e3"^^<xsd:double> .
        <y:s> <x:n> "true"^^<xsd:boolean> .
        <y:s> <x:t> "two\\nlines"@en-GB .
        <y:s> <x:t> "é"^^<x:type> .
        _:0 <x:p> _:1 .
        _:1 <rdf:first> "1"^^<xsd:integer> .
        _:1 <rdf:rest> _:2 .
        _:2 <rdf:first> _:3 .
        _:2 <rdf:rest> <rdf:nil> .
        _:0 <x:q> _:4 .
        _:4 <x:p> "2"^^<xsd:integer> .
        """);
    assertThat(Format.renumbered(TURTLE.with(STRICT).read(SAMPLE))).isEqualTo(expected);
    assertThat(Format.renumbered(TRIG.read(SAMPLE))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      :s a<x:T> .            | :s a :T .
      :s a[ :p 1 ] .         | :s a [ :p 1 ] .
      :s a(1); a"x"; a+1 .   | :s a (1); a "x"; a +1 .
      :s a#comment~:T .      | :s a :T .
      :s :p "x" ^^ :t .      | :s :p "x"^^:t .
      :s :p "x"#comment~@en. | :s :p "x"@en .
      """)
  void spaceBetweenTokensDoesNotMatter(String text, String usual) {
    String prefix = "@prefix : <x:> . ";
    assertThat(TURTLE.with(STRICT).read(prefix + text.replace('~', '\n')))
        .isNotEmpty()
        .isEqualTo(TURTLE.read(prefix + usual));
  }

  @Test
  void graphsAreLabels() {
    String text =
        """
        prefix graphs: <g:> graphs:a{<a> <b> "c"@en} GRAPH<h>{<a> <b> _:x.} {<a> <b> 1.}
        [] { _:x <b> <c> . } <a> <b> <c> . [ <d> <e> ] . graph _:x { }
        """;
    assertThat(Format.renumbered(TRIG.read(text)))
        .isEqualTo(
            Format.quads(
                """
        <a> <b> "c"@en <g:a> .
        <a> <b> _:0 <h> .
        <a> <b> "1"^^<xsd:integer> .
        _:0 <b> <c> _:1 .
        <a> <b> <c> .
        _:2 <d> <e> .
        """));
    assertThat(TURTLE.error(text))
        .isEqualTo("data:1:29: Turtle has no graphs; if this is TriG, name that format");
  }

  @Test
  void neighboursShareTheirTerms() {
    assertThat(
            TRIG.text(
                "<a> <rdf:type> <c> .\n<a> <b> _:c <g> .\n<a> <b> <d> <g> .\n<a> <e> f <g> ."))
        .isEqualTo(
            """
        <a> a <c> .
        <g> {
          <a> <b> _:c, <d>;
            <e> "f" .
        }
        """
                .replace(", ", ","));
  }

  @Test
  void blankNodesBelongToTheirDocument() {
    String text = "_:x <p> [] .\n";
    List<Quad> quads = TURTLE.read(text);
    assertThat(quads.get(0).toString()).matches("_:(b\\p{XDigit}{20})-x <p> _:\\1n0 \\.");
    assertThat(TURTLE.read(text.replace("\n", " # saved again\r\n").getBytes(UTF_16)))
        .isEqualTo(quads);
    assertThat(TURTLE.read(text + "<a> <b> <c> .").get(0).terms())
        .doesNotContain(quads.get(0).subject(), quads.get(0).object());
    assertThat(TURTLE.with(LENIENT.withBlankNodePrefix("p")).read(text).get(0).subject())
        .isEqualTo(blankNode("p" + quads.get(0).subject().text()));
  }

  /** Most of these are the examples of RFC 3986. */
  @ParameterizedTest
  @CsvSource({
    "g:h, g:h",
    "g, http://a/b/c/g",
    "./g/, http://a/b/c/g/",
    "/g, http://a/g",
    "//g, http://g",
    "?y, http://a/b/c/d;p?y",
    "#s, http://a/b/c/d;p?q#s",
    "'', http://a/b/c/d;p?q",
    "., http://a/b/c/",
    ".., http://a/b/",
    "../../g, http://a/g",
    "../../../g, http://a/g",
    "/./g, http://a/g",
    "..g, http://a/b/c/..g",
    "g/../h, http://a/b/c/h",
    "g?y/../x, http://a/b/c/g?y/../x",
    "/wiki/File:é%20, http://a/wiki/File:é%20"
  })
  void aReferenceIsResolvedOnlyIfThereIsABase(String reference, String resolved) {
    String base = "http://a/b/c/d;p?q";
    String text = "<x:s> <x:p> <" + reference + "> .";
    assertThat(TURTLE.read(text).get(0).object()).isEqualTo(iri(reference));
    assertThat(TURTLE.with(LENIENT.withBase(base)).read(text).get(0).object())
        .isEqualTo(iri(resolved));
    assertThat(
            TURTLE
                .with(LENIENT.withBase("http://a"))
                .read("@base <b/c/> . BASE <d;p?q>" + text)
                .get(0)
                .object())
        .isEqualTo(iri(resolved));
  }

  @Test
  void aStrictReadingNeedsABaseAndABaseIsAbsolute() {
    assertThat(TURTLE.with(STRICT).error("<x:a> <name> 1 ."))
        .isEqualTo("data:1:12: the IRI <name> is relative, and there is no base (--base)");
    assertThatThrownBy(() -> LENIENT.withBase("films/"))
        .hasMessageStartingWith("A base is an absolute IRI");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <a> <b> <c>              | 1:12: unexpected end of file
      <a> <b> <c> <d> .        | 1:13: expected '.', found '<'
      ~~<😀> <b> . ~           | 3:9: expected a term but found '.'
      <a> <b> ( . ) .          | 1:11: expected a term but found '.'
      <a> dc:title "x" .       | 1:7: the prefix 'dc:' is not declared
      <a> <b> "\\q" .          | 1:12: unescaped backslash in: \\q
      <a> <b> "\\uD800" .      | 1:17: the text has an unpaired surrogate, U+D800, at index 0
      <a> <b> "x"^^"y" .       | 1:13: expected an IRI as the datatype
      <a b> <c> <d> .          | 1:3: expected '>' to close the IRI
      "a" <b> <c> .            | 1:1: a literal cannot be a subject or the name of a graph
      << <a> <b> <c> >> <d> 1 . | 1:2: RDF-star's quoted triples are not supported
      """)
  void anErrorNamesItsPlaceAndCause(String text, String message) {
    assertThat(TRIG.error(text.replace('~', '\n'))).isEqualTo("data:" + message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "[ <p> "})
  void deepNestingIsRefused(String opening) {
    assertThat(TURTLE.error("<a> <b> " + opening.repeat(100_000)))
        .endsWith("the nesting is deeper than the limit of 256");
    assertThat(TURTLE.read("<a> <b> (" + " 1".repeat(1000) + ") .")).hasSize(2001);
  }

  @Test
  void whatIsKeptAndWhatIsProducedAreBounded() {
    Format small = TURTLE.with(LENIENT.withMaxLineBytes(10_000));
    String prefixes =
        IntStream.range(0, 200)
            .mapToObj(i -> "PREFIX p" + i + ": <x:>\n")
            .collect(Collectors.joining());
    assertThat(small.error(prefixes)).contains("the sum of the prefixes and open terms is longer");
    assertThat(small.read("PREFIX p: <x:>\n".repeat(5000))).isEmpty();
    assertThat(small.error("<a> " + ("<" + "p".repeat(1000) + "> [").repeat(20)))
        .contains("open terms");
    assertThat(small.error("<" + "s".repeat(9000) + "> <p> " + "1,".repeat(9000)))
        .endsWith("expands to more than 256 times its size");
    assertThat(small.error("#" + "x".repeat(100_000)))
        .isEqualTo("data:1:2: the comment is longer than the limit of 10000 bytes");
  }
}
