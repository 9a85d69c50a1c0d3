package io.quadrille.formats;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.Term;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLdTest {
  private static final Format JSON_LD = Format.named("jsonld");

  static final String SAMPLE =
      json(
          """
      {'@id': 'x:s', '@type': 'C', 'name': {'sv': 'S'}, 'n': [1, 2.5, 5.0, 1e21, true, null],
       'list': ['x:1', ['x:2']], 'child': {'@id': '_:p'}, 'data': {'b': 1, 'a': []},
       'in': {'@id': '_:g', '@graph': {'n': {'@value': 3, '@type': 'xsd:double'}}},
       '@included': [{'@id': 'x:i', '_:p': 'blank'}],
       '@context': {'@vocab': 'http://v/', 'xsd': 'http://www.w3.org/2001/XMLSchema#',
         'name': {'@container': '@language'}, 'list': {'@container': '@list', '@type': '@id'},
         'child': {'@reverse': 'http://v/parent'}, 'data': {'@type': '@json'}}}
      """);

  @Test
  void aCompactDocumentIsRead() {
    assertThat(Format.renumbered(JSON_LD.with(STRICT).read(SAMPLE)))
        .containsExactlyInAnyOrderElementsOf(
            Format.quads(
                """
        <x:s> <rdf:type> <v:C> .
        <x:s> <v:name> "S"@sv .
        <x:s> <v:n> "1"^^<xsd:integer> .
        <x:s> <v:n> "2.5E0"^^<xsd:double> .
        <x:s> <v:n> "5"^^<xsd:integer> .
        <x:s> <v:n> "1.0E21"^^<xsd:double> .
        <x:s> <v:n> "true"^^<xsd:boolean> .
        _:0 <rdf:first> <x:1> .
        _:0 <rdf:rest> _:1 .
        _:2 <rdf:first> <x:2> .
        _:2 <rdf:rest> <rdf:nil> .
        _:1 <rdf:first> _:2 .
        _:1 <rdf:rest> <rdf:nil> .
        <x:s> <v:list> _:0 .
        _:3 <v:parent> <x:s> .
        <x:s> <v:data> "{\\"a\\":[],\\"b\\":1}"^^<rdf:JSON> .
        _:4 <v:n> "3.0E0"^^<xsd:double> _:5 .
        <x:s> <v:in> _:5 .
        <x:i> _:3 "blank" .
        """
                    .replace("<v:", "<http://v/")));
  }

  @Test
  void theExpandedFormIsWrittenOnceOnOneLine() {
    assertThat(
            JSON_LD.text(
                "_:a <p> x .\n_:a <q> <o> .\n_:a <p> \"y\"@en .\n<s> <p> \"1\"^^<t> _:g ."))
        .isEqualTo(
            json(
                "[{'@id':'_:a','p':[{'@value':'x'},{'@value':'y','@language':'en'}],'q':[{'@id':'o'}]},"
                    + "{'@id':'_:g','@graph':[{'@id':'s','p':[{'@value':'1','@type':'t'}]}]}]\n"));
  }

  @Test
  void cayleysShortDatatypesAreRead() {
    assertThat(JSON_LD.read(json("[{'@id':'a','b':[{'@type':'xsd:boolean','@value':'True'}]}]")))
        .containsExactly(Quad.of(iri("a"), iri("b"), literal(true)));
  }

  @Test
  void aLoneGraphIsTheDefaultOnlyAtTheRoot() {
    String graph = json("{'@graph':[{'@id':'a','b':'c'}]}");
    assertThat(JSON_LD.read(graph)).isEqualTo(Format.quads("<a> <b> c ."));
    assertThat(Format.renumbered(JSON_LD.read("[" + graph + "]")))
        .isEqualTo(Format.quads("<a> <b> c _:0 ."));
  }

  @Test
  void nodesWithoutAnIdBelongToTheirDocument() {
    Term first = JSON_LD.read(json("{'p':1}")).get(0).subject();
    assertThat(JSON_LD.read(json("{ 'p': 1 }")).get(0).subject()).isEqualTo(first);
    assertThat(JSON_LD.read(json("{'p':2}")).get(0).subject()).isNotEqualTo(first);
  }

  @Test
  void aKeyThatTheContextLacksIsLeftOutAloud() {
    String text = json("{'@context':{'p':'x:p'},'@id':'a','p':'1','q':'2','r':'3'}");
    assertThat(
            Format.warningsOf(
                () -> assertThat(JSON_LD.read(text)).isEqualTo(Format.quads("<a> <x:p> 1 ."))))
        .containsExactly("data:1: keys that no context defines are left out. The first is \"q\".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'@id':'a%20b','p':'1'}                              | <http://h/a%20b> <http://h/p> 1 .
      {'@context':{'@base':'d/'},'@id':'a%20b','x:p':'1'}  | <http://h/d/a%20b> <x:p> 1 .
      {'@context':{'@vocab':'#'},'@id':'a','p':'1'}        | <http://h/a> <http://h/#p> 1 .
      {'@context':{'@base':null},'@id':'a','x:p':'1'}      | <a> <x:p> 1 .
      {'@context':[{'@base':'//e/'},{'@base':'d/'}],'@id':'A B','x:p':{'@id':'C%2FD'}} | <http://e/d/A\\u0020B> <x:p> <http://e/d/C%2FD> .
      {'@context':{'@base':'a%2Fb','@vocab':'#'},'@id':'A B','p':'1'} | <http://h/A\\u0020B> <http://h/a%2Fb#p> 1 .
      {'@context':{'@base':'d/'},'@id':'a','x:p':{'@context':{},'@id':'%26'}} | <http://h/d/a> <x:p> <http://h/d/%26> .
      {'@context':[{'@base':'d/'},null],'@id':'a','x:p':'1'} | <http://h/a> <x:p> 1 .
      {'@context':[{'@vocab':''},{'@vocab':'v/'}],'@id':'a','p':'1'} | <http://h/a> <http://h/v/p> 1 .
      """)
  void theBaseApplies(String text, String quad) {
    assertThat(JSON_LD.with(LENIENT.withBase("http://h/")).read(json(text)))
        .isEqualTo(Format.quads(quad));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [{},~ {'@id':7}]                    | 2:2: invalid JSON-LD: an @id entry was encountered whose value [7] was not a string
      [7]                                 | 1:2: expected a JSON-LD object
      {'p':1,'p':2}                       | 1:8: the key "p" is given twice
      {'p':1e999999999}                   | 1:6: the number is beyond the range of a double
      {'p':{'@value':'x','@language':'?'}} | 1:1: "?" is not a language tag such as en or pt-BR
      {'@context':{'a':'b:x','b':'a:x'}}  | 1:1: the term "a" is defined by itself, or through more than 32 others
      {'@context':{'T':{'@context':{'@vocab':'x'}}}} | 1:1: a relative @vocab in the context of a term is not supported
      {'x:p':{'@context':{'@base':'x:/'}}} | 1:1: a @base for only a part of a top-level object is not supported
      {'@context':{'@base':'x:/'},'x:p':{'@context':null}} | 1:1: a @base for only a part of a top-level object is not supported
      {'@context':{'@base':'x:/','@propagate':false}} | 1:1: a @base for only a part of a top-level object is not supported
      {'x:p':{'@context':{'@vocab':'#'}}} | 1:1: a relative @vocab in an inner context needs a @vocab in the top-level one
      """)
  void anErrorNamesItsPlaceAndCause(String text, String message) {
    assertThat(JSON_LD.error(json(text).replace('~', '\n'))).isEqualTo("data:" + message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'@context':[{'v':'http://v/'},{'@vocab':'v:'}],'@id':'a','p':'1'}",
        "{'@context':[{'v':'http://v/'},{'@vocab':'v'}],'@id':'a','p':'1'}",
        "{'@context':[{'v':{'@id':'http://v/','@prefix':true,'@type':'@id'}},{'@vocab':'v:'}],'@id':'a','p':'1'}",
        "{'@context':{'v':'http://v/'},'@graph':{'@context':{'@vocab':'v:'},'@id':'a','p':'1'}}"
      })
  void aPrefixMayBeTheVocabulary(String text) {
    assertThat(JSON_LD.read(json(text))).isEqualTo(Format.quads("<a> <http://v/p> 1 ."));
  }

  @Test
  void cayleysDumpWithTheDocumentTwiceIsRead() {
    String twice = json("[{'@id':'x:a','x:p':[{'@value':'1'}]}]\n").repeat(2);
    assertThat(JSON_LD.read(twice)).hasSameElementsAs(Format.quads("<x:a> <x:p> 1 ."));
    assertThat(JSON_LD.with(STRICT).error(twice)).startsWith("data:2:1: expected nothing after");
  }

  @Test
  void titaniumLogsNothingOfItsOwn() {
    String item =
        "{'@context':{'@language':'a b','@odd':'x:o'},'@comment':'c','@language':'a b','@value':'v'}";
    ByteArrayOutputStream logged = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(logged, new SimpleFormatter());
    Logger titanium = Logger.getLogger("com.apicatalog");
    titanium.addHandler(handler);
    try {
      assertThat(Format.warningsOf(() -> JSON_LD.read(json("[" + item + "," + item + "]"))))
          .containsExactly(
              "data:1: keys that no context defines are left out. The first is \"@comment\".");
    } finally {
      titanium.removeHandler(handler);
      handler.close();
    }
    assertThat(logged.size()).isZero();
  }

  @Test
  void nestingIsBounded() {
    assertThat(JSON_LD.read(json("{'p':".repeat(256) + "1" + "}".repeat(256)))).hasSize(256);
    assertThat(JSON_LD.error(json("{'p':".repeat(100_000))))
        .endsWith("the nesting is deeper than the limit of 256");
    String chain =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "'t" + i + "':'t" + (i + 1) + ":/'")
            .collect(Collectors.joining(","));
    assertThat(JSON_LD.error(json("{'@context':{" + chain + "}}")))
        .endsWith("through more than 32 others");
  }

  @Test
  void aShortDocumentCannotFillTheHeap() {
    Format small = JSON_LD.with(LENIENT.withMaxLineBytes(1 << 17));
    String longPrefix =
        "{'@context':{'p':'x:"
            + "x".repeat(50_000)
            + "/'},'@type':["
            + "'p:a',".repeat(1000)
            + "'p:a']}";
    for (String text : List.of("{'p':[" + "1,".repeat(60_000) + "1]}", longPrefix)) {
      assertThat(small.error(json(text)))
          .startsWith("data:1:1: the JSON-LD document would take more than 1 MiB");
    }
  }

  @Test
  void aTermsContextAppliesButNotWithoutEnd() {
    String terms =
        IntStream.range(0, 2000).mapToObj(i -> "'t" + i + "':'x:t',").collect(Collectors.joining());
    String start =
        "{'@context':{'T':{'@id':'x:T','@context':{"
            + terms
            + "'p':'x:p'}}},'@id':'a','p':'1','@type':[";
    assertThat(JSON_LD.read(json(start + "'T']}")))
        .containsExactlyInAnyOrderElementsOf(Format.quads("<a> <rdf:type> <x:T> .\n<a> <x:p> 1 ."));
    assertThat(JSON_LD.error(json(start + "'T',".repeat(2000) + "'T']}")))
        .contains("would take too long");
  }

  @Test
  void whatTakesQuadraticTimeIsBounded() {
    String keys =
        IntStream.range(0, 30_000).mapToObj(i -> "'" + i + "':{},").collect(Collectors.joining());
    String map = "{'@context':{'p':{'@id':'x:p','@container':'@id'}},'p':{" + keys + "'z':{}}}";
    String bases = "{'@context':[" + "{'@base':'a/'},".repeat(50_000) + "{}]}";
    assertThat(JSON_LD.error(json(map))).contains("would take too long");
    assertThat(JSON_LD.error(json(bases))).contains("the JSON-LD document would take more than");
  }

  private static String json(String withApostrophes) {
    return JsonTest.json(withApostrophes);
  }
}
