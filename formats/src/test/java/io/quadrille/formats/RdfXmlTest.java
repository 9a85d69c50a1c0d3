package io.quadrille.formats;

import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RdfXmlTest {
  private static final Format XML = Format.named("rdfxml");

  static final String SAMPLE =
      "<!DOCTYPE rdf:RDF [<!ENTITY x 'x:'>]>"
          + rdf(
              """
              <C rdf:about="/wiki/File:a" e:short="s" xml:lang="sv">
                <typed rdf:datatype="&x;t">1</typed>
                <space>  </space>
                <nested rdf:parseType="Resource"><to rdf:nodeID="n"/></nested>
                <list rdf:parseType="Collection"><rdf:Description rdf:ID="i" xml:base="b/%20"/></list>
                <markup rdf:parseType="Literal">a &lt; <e:b z="1" a='"'><e:i/></e:b></markup>
              </C>
              """);

  @Test
  void theAbbreviationsAreRead() {
    String expected =
        """
        <~/wiki/File:a> <rdf:type> <x:C> .
        <~/wiki/File:a> <e:short> "s"@sv .
        <~/wiki/File:a> <x:typed> "1"^^<x:t> .
        <~/wiki/File:a> <x:space> "  "@sv .
        <~/wiki/File:a> <x:nested> _:0 .
        _:0 <x:to> _:1 .
        <~/wiki/File:a> <x:list> _:2 .
        _:2 <rdf:first> <~~b/%20#i> .
        _:2 <rdf:rest> <rdf:nil> .
        <~/wiki/File:a> <x:markup> "a &lt; <e:b xmlns:e=\\"e:\\" a=\\"&quot;\\" z=\\"1\\"><e:i></e:i></e:b>"^^<rdf:XMLLiteral> .
        """;
    assertThat(Format.renumbered(XML.read(SAMPLE)))
        .isEqualTo(Format.quads(expected.replace("~", "")));
    assertThat(Format.renumbered(XML.with(STRICT.withBase("http://h/d/")).read(SAMPLE)))
        .isEqualTo(Format.quads(expected.replace("~~", "http://h/d/").replace("~", "http://h")));
    assertThat(XML.with(STRICT).error(SAMPLE))
        .endsWith("is relative, and there is no base (--base)");
  }

  @Test
  void aDeclaredEncodingCounts() {
    String text = "<?xml version='1.0' encoding='%s'?>" + about("<p>é</p>");
    List<Quad> quads = Format.quads("<a> <x:p> é .");
    assertThat(XML.read(text.formatted("ISO-8859-1").getBytes(ISO_8859_1))).isEqualTo(quads);
    assertThat(XML.read(text.formatted("UTF-16"))).isEqualTo(quads);
    assertThat(XML.error(text.formatted("klingon")))
        .isEqualTo("data:1:31: the encoding klingon is not known");
  }

  @Test
  void anErrorNamesItsPlaceAndCause() {
    assertThat(XML.error(about("\n<p>1</q>"))).startsWith("data:2:7: ").contains("\"p\"");
    assertThat(XML.error("<!DOCTYPE r [<!ENTITY a 'b")).endsWith("ends before its first element");
    assertThat(XML.error(about("\n<p size='1'/>")))
        .isEqualTo("data:2:14: unqualified attribute 'size' not allowed");
    assertThat(XML.error(about("\n<p>lost<C/></p>")))
        .startsWith("data:2:12: text stands beside elements");
    assertThat(XML.error(about("\n<p xml:lang='en_US'>1</p>")))
        .endsWith("\"en_US\" is not a language tag such as en or pt-BR");
  }

  @ParameterizedTest
  @CsvSource({"lol, 10, 10", "'', 10, 10", "'', 2, 40"})
  void entitiesThatMultiplyAreRefused(String seed, int times, int levels) {
    StringBuilder dtd = new StringBuilder("<!DOCTYPE r [<!ENTITY e0 '" + seed + "'>");
    for (int i = 1; i <= levels; i++) {
      dtd.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(times) + "'>");
    }
    Format small = XML.with(LENIENT.withMaxLineBytes(100_000));
    assertThat(small.error(dtd + "]>" + about("<p e:a='&e" + levels + ";'/>")))
        .contains("entities expand beyond the limit");
  }

  @Test
  void aLargeEntityThatIsRepeatedIsRefused() {
    String dtd = "<!DOCTYPE r [<!ENTITY e '" + "x".repeat(50_000) + "'>]>\n";
    for (String use : List.of("<p>%s</p>", "<p e:a='%s'/>")) {
      assertThat(XML.error(dtd + about(use.formatted("&e;".repeat(50_000)))))
          .startsWith("data:2:")
          .endsWith(
              "entities expand beyond the limit of 16777216 characters or 1000000 references");
    }
  }

  @Test
  void aChainOfEntitiesIsBounded() {
    assertThat(XML.read(chain(999))).isEqualTo(Format.quads("<a> <x:p> end ."));
    assertThat(XML.error(chain(20_000))).contains("the DTD declares more than 1000");
  }

  @Test
  void aDtdIsBounded() {
    assertThat(XML.error("<!DOCTYPE r [<!ELEMENT a (" + "b|".repeat(1 << 20)))
        .endsWith("the DTD is longer than the limit of 262144 characters");
  }

  @Test
  void escapesAreNotCountedAsEntities() {
    assertThat(
            XML.with(LENIENT.withMaxLineBytes(1000)).read(about("<p>&amp;&lt;</p>".repeat(1000))))
        .hasSize(1000);
  }

  @Test
  void nestingAndNamesAreBounded() {
    for (String opening : List.of("<p><C>", "<p rdf:parseType='Literal'>")) {
      assertThat(XML.error(about(opening.repeat(50_000))))
          .endsWith("the nesting is deeper than the limit of 256");
    }
    String names =
        IntStream.range(0, 1000).mapToObj(i -> "<p" + i + "/>").collect(Collectors.joining());
    assertThat(XML.with(LENIENT.withMaxLineBytes(10_000)).error(about(names)))
        .contains("the sum of the names and open tags");
  }

  private static String chain(int links) {
    return IntStream.range(0, links)
            .mapToObj(i -> "<!ENTITY e" + (i + 1) + " '&e" + i + ";'>")
            .collect(Collectors.joining("", "<!DOCTYPE r [<!ENTITY e0 'end'>", "]>"))
        + about("<p>&e" + links + ";</p>");
  }

  /** A document that gives {@code <a>} these properties. */
  static String about(String properties) {
    return rdf("<rdf:Description rdf:about='a'>" + properties + "</rdf:Description>");
  }

  private static String rdf(String content) {
    return "<rdf:RDF xmlns:rdf='"
        + Format.RDF
        + "' xmlns='x:' xmlns:e='e:'>"
        + content
        + "</rdf:RDF>";
  }
}
