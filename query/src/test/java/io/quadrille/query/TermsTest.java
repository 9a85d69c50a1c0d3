package io.quadrille.query;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.language.ResultStyle;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest extends GizmoFixture {
  private static final String XSD = Vocabulary.XSD;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          '<x>'                     | <x>
          '_:x'                     | _:x
          '<rdf:type>'              | <rdf:type>
          '<>'                      | "<>"
          '_:'                      | "_:"
          'x'                       | "x"
          '"x"'                     | "\\"x\\""
          '"x"@en'                  | "x"@en
          '"x"@ home!'              | "\\"x\\"@ home!"
          '"x"^^<t>'                | "x"^^<t>
          '"a\\\\nb"^^<t>'          | "a\\\\nb"^^<t>
          '"x"@y"@en'               | "x\\"@y"@en
          iri('x')                  | <x>
          bnode('x')                | _:x
          str('<x>')                | "<x>"
          str('')                   | ""
          lang('x', 'EN')           | "x"@en
          typed('x', 't')           | "x"^^<t>
          typed('x', '<t>')         | "x"^^<t>
          typed('x', iri('t'))      | "x"^^<t>
          raw('"<x>"')              | "<x>"
          raw('<x>')                | <x>
          g.IRI('rdf:type')         | <rdf:type>
          """)
  void aValueFindsItsTerm(String value, String term) {
    for (Term stored :
        List.of(
            iri("x"),
            blankNode("x"),
            iri("rdf:type"),
            literal("<>"),
            literal("_:"),
            literal("x"),
            literal("\"x\""),
            literal("x", "en"),
            literal("x\"@y", "en"),
            literal("\"x\"@ home!"),
            literal("x", iri("t")),
            literal("a\\nb", iri("t")),
            literal("<x>"),
            literal(""))) {
      graph.add(Quad.of(stored, iri("spelled"), literal("as " + stored)));
    }

    assertThat(value("g.V(" + value + ").out('<spelled>').toArray()"))
        .isEqualTo(List.of("as " + term));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3                               | 3                         | integer
          3                               | 3                         | int
          3.0                             | 3                         | long
          3                               | 3.0                       | double
          3n                              | 3                         | integer
          100                             | 1E+02                     | double
          0                               | 0E+00                     | double
          2.5                             | 2.5                       | double
          2.5                             | 2.5E+00                   | double
          2.5                             | 2.5E0                     | float
          2.5                             | 2.5                       | decimal
          -0.00125                        | -1.25E-03                 | double
          1e300                           | 1E+300                    | double
          1.5e-7                          | 1.5e-7                    | double
          2e23                            | 2e+23                     | double
          9007199254740993n               | 9007199254740993          | long
          Infinity                        | +Inf                      | double
          -Infinity                       | -INF                      | double
          NaN                             | NaN                       | double
          true                            | true                      | boolean
          false                           | 0                         | boolean
          new Date(1588748889000)         | 2020-05-06T07:08:09Z      | dateTime
          new Date(1588748889000)         | 2020-05-06T07:08:09.000Z  | dateTime
          new Date(1588748889500)         | 2020-05-06T07:08:09.5Z    | dateTime
          new Date(1588748889000)         | 2020-05-06T07:08:09+00:00 | dateTime
          new Date('2020-05-06T00:00:00Z') | 2020-05-06               | date
          """)
  void aValueFindsItsUsualSpellings(String value, String text, String type) {
    addValues(xsd(text, type), literal(text), literal(4));

    assertThat(value("g.V(" + value + ").count()")).isEqualTo(1L);
    assertThat(rows("g.V().has('<v>', " + value + ")")).isEqualTo("<k>");
  }

  @Test
  void wildcardsDoNotSpanALineBreak() {
    addValues(literal("a\nb"), literal("a-b"));

    assertThat(rows("g.V().filter(like('a?b'))")).isEqualTo("a-b");
    assertThat(rows("g.V().filter(like('a%'))")).isEqualTo("a-b");
    assertThat(value("g.V('<k>').out().filter(like('%')).count()")).isEqualTo(2L);
  }

  @Test
  void cayleysDatatypesAreFoundAndConverted() {
    addValues(
        literal("7", iri("schema:Integer")), literal("True", iri("http://schema.org/Boolean")));

    assertThat(value("g.V(7, true).order().toArray()")).isEqualTo(List.of(7L, true));
  }

  @Test
  void aBooleanFindsEverySpellingThatCayleyReads() {
    for (String text : "1 t T true True TRUE 0 f F false False FALSE".split(" ", -1)) {
      addValues(xsd(text, "boolean"));
    }

    assertThat(value("g.V(true).toArray().join()")).isEqualTo("true,true,true,true,true,true");
    assertThat(value("g.V(false).toArray().join()"))
        .isEqualTo("false,false,false,false,false,false");
  }

  @Test
  void anOddSpellingIsFoundOnlyByComparisonOrAsWritten() {
    addValues(xsd("03", "integer"));

    assertThat(rows("g.V(3)")).isEmpty();
    assertThat(rows("g.V().filter(gte(3), lte(3))")).isEqualTo("3");
    assertThat(rows("g.V('\"03\"^^<xsd:integer>')")).isEqualTo("3");
  }

  @Test
  void termsShowAsTheirValues() {
    assertShows(iri("x"), "<x>", Map.of("@id", "x"));
    assertShows(blankNode("x"), "_:x", Map.of("@id", "_:x"));
    assertShows(literal("a \"b\"\n"), "a \"b\"\n", "a \"b\"\n");
    assertShows(literal("hej", "sv"), "hej", Map.of("@value", "hej", "@language", "sv"));
    assertShows(xsd("007", "int"), 7L, 7L);
    assertShows(xsd("2.5E+00", "double"), 2.5, 2.5);
    assertShows(xsd("0.1", "float"), 0.1, 0.1);
    assertShows(xsd("1", "boolean"), true, true);
    String time = "2020-05-06T07:08:09.123456789+05:30";
    assertShows(xsd(time, "dateTime"), time, Map.of("@value", time, "@type", "xsd:dateTime"));
  }

  @ParameterizedTest
  @CsvSource({
    "v, token",
    "seven, integer",
    "0.10000000000000000000001, decimal",
    "2020-05-06, date",
    "2020-05-06T07:08:09, dateTime",
    "INF, double",
    "-INF, double",
    "NaN, double"
  })
  void whatJsonCannotHoldShowsAsATypedLiteral(String text, String type) {
    assertShows(
        xsd(text, type),
        '"' + text + "\"^^<" + XSD + type + ">",
        Map.of("@value", text, "@type", XSD + type));
  }

  @Test
  void largeIntegersAreNeverRounded() {
    BigInteger huge = BigInteger.TWO.pow(70).add(BigInteger.ONE);
    assertShows(literal(9_007_199_254_740_993L), 9_007_199_254_740_993L, 9_007_199_254_740_993L);
    assertShows(literal(Long.MIN_VALUE), Long.MIN_VALUE, Long.MIN_VALUE);
    assertShows(xsd(huge.toString(), "integer"), huge, huge);
  }

  @Test
  void whatAScriptIsGivenFindsTheSameTermAgain() {
    addValues(
        iri("x"),
        blankNode("x"),
        literal(1L << 62),
        literal(3.0),
        literal(Double.NaN),
        literal("a\"b", iri("t")));
    String script = "g.V(g.V('<k>').out().toArray()).count()";
    assertThat(value(script)).isEqualTo(6L);

    addValues(literal("hej", "sv"), xsd("2020-05-06T07:08:09Z", "dateTime"));
    options = options.withStyle(ResultStyle.JSON_LD);
    assertThat(value(script)).isEqualTo(8L);
  }

  @Test
  void termsMadeByAScriptAreEmittedLikeStoredOnes() {
    String script = "[iri('x'), g.IRI('y'), bnode('b'), lang('a', 'en'), typed('v', 't')]";
    assertThat(value(script)).isEqualTo(List.of("<x>", "<y>", "_:b", "a", "\"v\"^^<t>"));
    assertThat(value("iri('x') + JSON.stringify([bnode('b')])")).isEqualTo("<x>[\"_:b\"]");

    options = options.withStyle(ResultStyle.JSON_LD);
    assertThat(value("g.emit(iri('x'))")).isEqualTo(Map.of("@id", "x"));
  }

  @Test
  void theDefaultTagIsBareInJsonLd() {
    add("a p 1");
    options = options.withStyle(ResultStyle.JSON_LD);

    assertThat(value("g.V('<a>').save('<p>').all()"))
        .isEqualTo(Map.of("id", Map.of("@id", "a"), "p", 1L));
  }

  @Test
  void prefixesApplyOnlyInIriAndOnlyOnceKnown() {
    assertThat(
            value("g.addNamespace('ex', 'urn:ex/'); [g.Uri('ex:a'), iri('ex:a'), g.IRI('rdf:a')]"))
        .isEqualTo(List.of("<urn:ex/a>", "<ex:a>", "<rdf:a>"));
    assertThat(value("g.IRI('ex:a')")).isEqualTo("<ex:a>");
    assertThat(value("g.addDefaultNamespaces(); g.IRI('schema:name')"))
        .isEqualTo("<http://schema.org/name>");
    assertThat(
            value(
                "g.addDefaultNamespaces(); 'rdf rdfs xsd owl linkedql'.split(' ').every(p => /^<http/.test(g.IRI(p + ':a')))"))
        .isEqualTo(true);
  }

  @Test
  void namespacesAreLoadedFromTheGraph() {
    add(
        "urn:ex/ rdf:type cayley:namespace",
        "urn:ex/ cayley:prefix ex:",
        "urn:no/ cayley:prefix no:");

    assertThat(value("g.loadNamespaces(); [g.IRI('ex:a'), g.IRI('no:a')]"))
        .isEqualTo(List.of("<urn:ex/a>", "<no:a>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          gt(2)                     | 10 2.5
          lt(2.5)                   | 2
          lte(2.5)                  | 2 2.5
          gte('b')                  | bob
          lt('<b>')                 | <alp>
          gt('_:a')                 | _:al
          gt(false)                 | true
          gt(new Date(0))           | 2020-05-06T07:08:09Z
          regex('l')                | "ale"^^<t> alf alice
          regex('^al', true)        | "ale"^^<t> <alp> _:al alf alice
          regex('<alp>', true)      | <alp>
          regex('2')                | ``
          regex('(a*)*b$')          | bob
          like('al?')               | "ale"^^<t> <alp> alf
          like('%ice')              | alice
          like('AL%')               | ``
          like('')                  | ``
          like('%%'), gt(2.5)       | 10
          """)
  void filtersPassTheirTerms(String filters, String expected) {
    addValues(
        literal(2),
        literal(2.5),
        literal(10),
        literal("alice"),
        literal("bob"),
        literal("alf", "sv"),
        literal("ale", iri("t")),
        iri("alp"),
        blankNode("al"),
        literal(true),
        xsd("2020-05-06T07:08:09Z", "dateTime"));

    assertThat(rows("g.V('<k>').out().filter(" + filters + ")")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          iri()                | iri() takes 1 argument, not 0
          lang('a')            | lang() takes 2 arguments, not 1
          str('a', 'b')        | str() takes 1 argument, not 2
          gt()                 | gt() takes 1 argument, not 0
          gt([1])              | gt() expects a term, not an array
          iri(null)            | iri() expects a string, not null
          bnode('')            | needs a label
          lang('a', '!')       | language
          g.V('\\ud800')       | surrogate
          g.V({'@id': 'x'})    | expects a term
          regex('<a>')         | only if its second argument is true
          regex(iri('a'))      | only if its second argument is true
          regex('a', 1)        | true or false
          regex('(')           | Bad regular expression
          regex('(a)\\\\1')    | Bad regular expression
          """)
  void mistakesAreNamed(String script, String message) {
    assertInvalid(script, message);
  }

  /** Checks both styles, in a row and on the way through a script. */
  private void assertShows(Term term, Object json, Object jsonLd) {
    Quad quad = Quad.of(iri("k"), iri("v"), term);
    graph.add(quad);
    Map.of(ResultStyle.JSON, json, ResultStyle.JSON_LD, jsonLd)
        .forEach(
            (style, expected) -> {
              options = options.withStyle(style);
              assertThat(value("g.V('<k>').out().all()")).isEqualTo(Map.of("id", expected));
              assertThat(value("g.emit(g.V('<k>').out().toValue())")).isEqualTo(expected);
            });
    graph.remove(quad);
  }
}
