package io.quadrille.query;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.ResultStyle;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphQlTest extends QueryFixture {
  static final QueryLanguage GRAPHQL = QueryLanguage.named("graphql");

  GraphQlTest() {
    super(GRAPHQL);
  }

  @BeforeEach
  void fill() {
    add(
        "ann owns tom",
        "ann owns rex",
        "ann age 31",
        "rex kind 'dog'",
        "tom kind 'cat' vet",
        "bo keeps tom vet",
        "bo keeps tom home",
        "bo keeps rex vet",
        "bo tel '2' home",
        "bo tel '1' home",
        "bo tel '1' work");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          { who(age: 31) { id, pets: owns { kind } } }  | {'who':{'id':'ann','pets':[{'kind':'dog'},{'kind':'cat'}]}}
          query { n { age } }                           | {'n':{'age':31}}
          query Ages{n{age}}                            | {'n':{'age':31}}
          query Q($a: Int = 1, $b: [[ID!]]!) { n { age } } | {'n':{'age':31}}
          { b: n { age } a(id: bo) { id } }             | {'a':{'id':'bo'},'b':{'age':31}}
          { owns { age } }                              | {'owns':{'age':31}}
          { n(id: [owns, "dog", vet, 31, gone]) { id } } | {'n':[{'id':31},{'id':'dog'},{'id':'owns'},{'id':'vet'}]}
          { n(id: [rex, tom]) }                         | {'n':[{},{}]}
          { n(first: 2) { id } }                        | {'n':[{'id':31},{'id':'1'}]}
          { n { nothing } }                             | {'n':null}
          { n { age kind } }                            | {'n':null}
          { n { tel } }                                 | {'n':{'tel':['1','2']}}
          { n(tel: ["1", "2"]) { id } }                 | {'n':{'id':'bo'}}
          { n(tel: "1", tel: "3") { id } }              | {'n':null}
          { n(id: [ann, bo], id: [bo, rex]) { id } }    | {'n':{'id':'bo'}}
          { n(kind: []) { id } }                        | {'n':[{'id':'rex'},{'id':'tom'}]}
          { n(id: []) { age } }                         | {'n':{'age':31}}
          { n(id: [[rex], [[<tom>,<rex>]]]) { id } }    | {'n':[{'id':'rex'},{'id':'tom'}]}
          { n(~owns: ann, kind: "cat") { id } }         | {'n':{'id':'tom'}}
          { n(<id>: rex) { <id> me: id } }              | {'n':{'<id>':'rex','me':'rex'}}
          { n(<first>: 1, <offset>: 1) { kind } }       | {'n':{'kind':'cat'}}
          { n(id: tom) { ~owns { id } ~owns { age } } } | {'n':{'~owns':{'age':31}}}
          { n(first: 0) { kind } }                      | {'n':null}
          { n(first: -1, offset: -1) { kind } }         | {'n':[{'kind':'dog'},{'kind':'cat'}]}
          { n(first: [1]) { kind } }                    | {'n':{'kind':'dog'}}
          { n(offset: 2) { kind } }                     | {'n':null}
          { n(offset: 1, first: 99999999999999999999) { kind } } | {'n':{'kind':'cat'}}
          { n(first: 1) { tel keeps } }                 | {'n':{'keeps':['rex','tom'],'tel':['1','2']}}
          { n @rev(owns: ann, keeps: bo) { kind } }     | {'n':[{'kind':'dog'},{'kind':'cat'}]}
          { n @reverse(~age: 31) { id } }               | {'n':{'id':'ann'}}
          { n @label(v: vet) { kind } }                 | {'n':{'kind':'cat'}}
          { n(kind: "dog") @label(v: vet) { id } }      | {'n':null}
          { n @rev(owns: ann) @label(v: vet) { id } }   | {'n':null}
          { n @unnest @opt @rev { age } }               | {'n':{'age':31}}
          """)
  void topLevelFieldsSearchAllNodes(String query, String data) {
    assertThat(json(value(query))).isEqualTo(data);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ann | owns, age,                              | {'age':31,'owns':['rex','tom']}
          ann | <age> years : age age                   | {'<age>':31,'age':31,'years':31}
          ann | kind                                    | null
          ann | id kind @opt tel @optional age @opt     | {'age':31,'id':'ann'}
          ann | keeps { id }                            | {'keeps':null}
          ann | keeps @opt { id }                       | {'keeps':null}
          ann | owns { age }                            | {'owns':null}
          ann | owns(kind: "cat") { id }                | {'owns':{'id':'tom'}}
          ann | owns(age: 31) { id }                    | {'owns':null}
          ann | owns(id: rex)                           | {'owns':{}}
          ann | owns(first: 5)                          | {'owns':[{},{}]}
          ann | owns(first: 0) { id }                   | {'owns':null}
          ann | owns(offset: 1) { id }                  | {'owns':{'id':'tom'}}
          ann | owns(first: 1) { kind @label(v: vet) }  | {'owns':{'kind':'cat'}}
          ann | owns { ~keeps { keeps(first: 1) { id } } } | {'owns':[{'~keeps':{'keeps':{'id':'rex'}}},{'~keeps':{'keeps':{'id':'rex'}}}]}
          ann | age { id ~age }                         | {'age':{'id':31,'~age':'ann'}}
          ann | owns @rev(keeps: bo) { id }             | {'owns':[{'id':'rex'},{'id':'tom'}]}
          ann | owns @rev(keeps: ann)                   | {'owns':null}
          rex | ~owns ~<keeps>                          | {'~<keeps>':'bo','~owns':'ann'}
          rex | owns @rev keeps @reverse { id }         | {'keeps':{'id':'bo'},'owns':'ann'}
          rex | ~kind @rev k: kind @rev @rev            | {'k':'dog','~kind':'dog'}
          bo  | keeps { id }                            | {'keeps':[{'id':'rex'},{'id':'tom'}]}
          bo  | tel @label(v: work)                     | {'tel':'1'}
          bo  | tel @label(v: [work, home])             | {'tel':['1','2']}
          bo  | tel @label(v: [])                       | {'tel':['1','2']}
          bo  | tel @label(v: vet)                      | null
          bo  | keeps @label(v: home) { id }            | {'keeps':{'id':'tom'}}
          bo  | keeps @label(v: vet) { kind }           | {'keeps':{'kind':'cat'}}
          bo  | keeps(kind: "dog") @label(v: vet)       | {'keeps':null}
          bo  | keeps @label(v: home) { kind @label }   | {'keeps':{'kind':'cat'}}
          bo  | keeps @label(v: home) { ~keeps { keeps } } | {'keeps':{'~keeps':{'keeps':'tom'}}}
          bo  | keeps @label(v: home) { ~owns @label { age } } | {'keeps':{'~owns':{'age':31}}}
          ann | age owns(first: 1) @unnest { kind }     | {'age':31,'kind':'dog'}
          ann | owns(id: tom) @unnest { id } id         | {'id':'tom'}
          ann | id keeps @unnest { kind }               | {'id':'ann'}
          ann | owns @unnest                            | {'owns':['rex','tom']}
          rex | ~owns @unnest { age @unnest { n: id } } | {'n':31}
          ann | *                                       | {'age':31,'id':'ann','owns':['rex','tom']}
          ann | owns(kind: "cat") { * }                 | {'owns':{'id':'tom','kind':'cat'}}
          bo  | keeps @label(v: vet) { * }              | {'keeps':[{'id':'rex'},{'id':'tom','kind':'cat'}]}
          bo  | * @label(v: work)                       | {'id':'bo','tel':'1'}
          """)
  void fieldsDescribeTheirNode(String node, String fields, String object) {
    assertThat(json(value("{ n(id: " + node + ") { " + fields + " } }")))
        .isEqualTo("{'n':" + object + "}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://x.org/p",
        "http://x.org/p?a=1&b=[2]#c",
        "ex:p",
        "rdf:type",
        "_:b",
        "a,b",
        "a@b",
        "é😀",
        "/film/name",
        "42",
        "-",
        "first",
        "query",
        "true"
      })
  void nearlyAnyTextIsAName(String name) {
    graph.add(Quad.of(iri("s"), iri(name), iri("o")));

    assertThat(json(value("{ n { %1$s, <%1$s>, x: %1$s } }".formatted(name))))
        .contains("'" + name + "':'o'", "'<" + name + ">':'o'", "'x':'o'");
    assertThat(json(value("{ n { x: ~<" + name + ">@rev @rev } }"))).isEqualTo("{'n':{'x':'s'}}");
  }

  @Test
  void aNameIsNeverExpandedNorAPlainString() {
    graph.add(
        Quad.of(iri("s"), iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#type"), iri("o")),
        Quad.of(iri("s"), literal("plain"), iri("o")));

    assertThat(json(value("{ a { rdf:type } b { plain } }"))).isEqualTo("{'a':null,'b':null}");
  }

  @Test
  void everythingKeepsTheIdAndPassesOverPredicatesThatAreNoIris() {
    add("s id other", "s 'plain' o", "s first 1");

    assertThat(json(value("{ n(id: s) { * } }"))).isEqualTo("{'n':{'first':1,'id':'s'}}");
    assertThat(json(value("{ n(id: s) { first id { id } } }")))
        .isEqualTo("{'n':{'first':1,'id':{'id':'other'}}}");
  }

  @Test
  void keysAreSortedByCodePoint() {
    assertThat(json(value("{ n(id: ann) { 😀: id ｚ: id a: id B: id } }")))
        .isEqualTo("{'n':{'B':'ann','a':'ann','ｚ':'ann','😀':'ann'}}");
  }

  @Test
  void commentsAndAByteOrderMarkAreBlank() {
    assertThat(json(value("\uFEFF# ages {\r{ n { age # }\n } } # end")))
        .isEqualTo("{'n':{'age':31}}");
  }

  static Stream<Arguments> terms() {
    String time = "2020-05-06T07:08:09.5+05:30";
    String type = "'Type':'http://www.w3.org/2001/XMLSchema#";
    return Stream.of(
        Arguments.of("x", iri("x"), "'x'"),
        Arguments.of("<http://x.org/a#b>", iri("http://x.org/a#b"), "'http://x.org/a#b'"),
        Arguments.of("3rd", iri("3rd"), "'3rd'"),
        Arguments.of("<null>", iri("null"), "'null'"),
        Arguments.of("_:x", blankNode("x"), "'x'"),
        Arguments.of("\"x\"", literal("x"), "'x'"),
        Arguments.of("\"\"", literal(""), "''"),
        Arguments.of(
            "\"\\t\\\\\\/\\u00e9\\ud83d\\ude00 #\"", literal("\t\\/é😀 #"), "'\t\\/é😀 #'"),
        Arguments.of("\"<x (y)>\"", iri("x (y)"), "'x (y)'"),
        Arguments.of("\"_:x\"", blankNode("x"), "'x'"),
        Arguments.of("\"\\\"hej\\\"@sv\"", literal("hej", "sv"), "{'Value':'hej','Lang':'sv'}"),
        Arguments.of("\"\\\"x\\\"^^<t>\"", literal("x", iri("t")), "{'Value':'x','Type':'t'}"),
        Arguments.of("3", literal(3), "3"),
        Arguments.of("[4,3]", xsd("3", "int"), "3"),
        Arguments.of("-3", literal("-3", iri("schema:Integer")), "-3"),
        Arguments.of("3.0", literal(3.0), "3"),
        Arguments.of("2.5", xsd("2.5E+00", "double"), "2.5"),
        Arguments.of("25e-1", xsd("2.5", "decimal"), "{'Value':'2.5'," + type + "decimal'}"),
        Arguments.of(
            "18446744073709551617", xsd("18446744073709551617", "integer"), "18446744073709551617"),
        Arguments.of("true", literal(true), "true"),
        Arguments.of("false", xsd("0", "boolean"), "false"),
        Arguments.of(
            "\"\\\"NaN\\\"^^<xsd:double>\"",
            literal(Double.NaN),
            "{'Value':'NaN'," + type + "double'}"),
        Arguments.of(
            "\"\\\"" + time + "\\\"^^<xsd:dateTime>\"", xsd(time, "dateTime"), "'" + time + "'"));
  }

  @ParameterizedTest
  @MethodSource("terms")
  void aValueFindsItsTermWhichShowsAsJson(String written, Term term, String shown) {
    addValues(term);
    Stream.of(iri("x"), blankNode("x"), literal("x"), literal("3"), literal("true"))
        .filter(other -> !other.equals(term))
        .forEach(other -> graph.add(Quad.of(iri("other"), iri("v"), other)));

    assertThat(json(value("{ n(v: " + written + ") { v } }")))
        .isEqualTo("{'n':{'v':" + shown + "}}");
  }

  @Test
  void theResultLimitAndTheStyleDoNotApply() {
    addStar(250);
    options = options.withLimit(1).withStyle(ResultStyle.JSON_LD);

    assertThat(json(value("{ n(~to: hub) { id } }")).split("'id':'n")).hasSize(251);
    assertThat(outcome).isEqualTo(new Outcome(1, false, List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          mutation { n }                   | 1:1: A mutation is not supported
          subscription S { n }             | 1:1: A subscription is not supported
          fragment F on T { n }            | 1:1: A fragment is not supported
          { n { ...F } }                   | 1:7: Fragments are not supported
          { n { ... on T { id } } }        | 1:7: Fragments are not supported
          { a } { b }                      | 1:7: The text must hold exactly one definition
          { a } query B { b }              | 1:7: The text must hold exactly one definition
          { n(id: $x) }                    | 1:9: Variables are not supported
          { n(id: [{a: 1}]) }              | 1:10: Objects are not supported
          { n(id: null) }                  | 1:9: null is not a value
          { n(id: 1e999) }                 | 1:9: The number "1e999" is out of range
          { n(id: "\\ud800") }             | 1:9:
          { n(first: "1") }                | 1:5: "first" takes exactly one integer
          { n(first: 1.0) }                | 1:5: "first" takes exactly one integer
          { n(first: []) }                 | 1:5: "first" takes exactly one integer
          { n { p(<offset>: [1, 2]) } }    | 1:9: "<offset>" takes exactly one integer
          { n { id @skip(if: true) } }     | 1:10: unknown directive: "skip"
          { n @include(if: true) }         | 1:5: unknown directive: "include"
          { n @label(w: x) }               | 1:5: @label takes one argument, named "v"
          { n @label(v: x, v: y) }         | 1:5: @label takes one argument, named "v"
          { * }                            | 1:3: "*" cannot be a top-level field
          { n { id * } }                   | 1:10: "*" must be the only field
          { n { *(first: 1) } }            | 1:7: "*" cannot have arguments
          { n { * { id } } }               | 1:7: "*" cannot have arguments, a selection
          { n { * @rev } }                 | 1:7: "*" cannot have arguments, a selection or @rev
          { n { owns @unnest { kind } } }  | 1:7: Cannot unnest "owns", which has several matches; add (first: 1)
          """)
  void whatCannotBeDoneIsNamedWithItsPlace(String query, String message) {
    assertFails(query)
        .isInstanceOf(QueryException.class)
        .hasMessageStartingWith("query:" + message);
    assertThat(results).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '\'',
      textBlock =
          """
          ''                   ; 1:1: Expected "{" or "query", but the query ends
          n { id }             ; 1:1: Expected "{" or "query", not "n"
          {}                   ; 1:2: Expected a field, not "}"
          { n { id }           ; 1:11: Expected a field or "}", but the query ends
          { n } }              ; 1:7: Expected the end of the query, not "}"
          {"query": "{ n }"}   ; 1:2: Expected a field, not a string
          { n() }              ; 1:5: Expected an argument, not ")"
          { n(first:1) }       ; 1:12: Expected ":" and a space after the argument "first:1", not ")"
          { n(id: [a) }        ; 1:11: Expected a value, not ")"
          { n(id: "a) }        ; 1:9: The string has no closing quote
          { n(id: "\\u12") }   ; 1:10: A backslash must be followed by
          { a: }               ; 1:6: Expected a field after its alias
          { 😀|b }             ; 1:4: Expected a field or "}", not "|"
          { a^b }              ; 1:4: Expected a field or "}", not "^"
          { a`b }              ; 1:4: Expected a field or "}", not "`"
          '{\\r\\n a\\r b\\n  @ }' ; 4:5: Expected a directive
          """)
  void whatCannotBeParsedIsNamedWithItsPlace(String query, String message) {
    assertFails(query.replace("\\n", "\n").replace("\\r", "\r"))
        .isInstanceOf(SyntaxException.class)
        .hasMessageStartingWith("query:" + message);
  }

  @Test
  void aPromptKnowsWhenMoreIsToCome() {
    assertThat(List.of("{", "query", "query Q", "{ n(id:", "{ n(id: [a", "{ n { id } # }", "{ n @"))
        .allMatch(GRAPHQL::isUnfinished);
    assertThat(
            List.of(
                "", " \n", "{ n }", "{ n } }", "{ n(id: \"a", "{ n )", "mutation {", "nonsense"))
        .noneMatch(GRAPHQL::isUnfinished);
    assertThat(GRAPHQL.keywords()).contains("@unnest", "first").isSorted();
    session = GRAPHQL.session();
    assertThat(json(value("{ n { age } }"))).isEqualTo("{'n':{'age':31}}");
  }
}
