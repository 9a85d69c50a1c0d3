package io.quadrille.query;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.ResultStyle;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries here have apostrophes for quotes. */
class MqlTest extends QueryFixture {
  static final QueryLanguage MQL = QueryLanguage.named("mql");

  MqlTest() {
    super(MQL);
  }

  @Override
  List<Object> run(String query) {
    return super.run(query.replace('\'', '"'));
  }

  @BeforeEach
  void fill() {
    add(
        "ann owns tom",
        "ann owns rex",
        "ann age 31",
        "rex kind 'dog'",
        "tom kind 'cat' vet",
        "bo owns tom vet",
        "bo owns tom home",
        "bo 'tel' '7'",
        "bo 'tel' 7",
        "bo 'mail' 'b'",
        "bo 'mail' 'a'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [{'id':null,'<age>':null,'<owns>':[{'<kind>':'dog'}]}] | [{'id':'<ann>','<age>':'31','<owns>':[{'<kind>':'dog'}]}]
          {'<kind>':'cat','id':null}                  | [{'<kind>':'cat','id':'<tom>'}]
          {'id':null,'<owns>':'<tom>'}                | [{'id':'<ann>','<owns>':'<tom>'},{'id':'<bo>','<owns>':'<tom>'}]
          [{'<owns>':'<tom>'}]                        | [{'<owns>':'<tom>'},{'<owns>':'<tom>'}]
          [{'<owns>':'<nobody>'}]                     | []
          [{'id':'<nobody>'}]                         | []
          [{'id':31}]                                 | [{'id':'31'}]
          [{'id':['<vet>']}]                          | [{'id':['<vet>']}]
          [{'id':[],'<age>':[31]}]                    | [{'id':['<ann>'],'<age>':['31']}]
          [{'@a:id':null,'<age>':31.0}]               | [{'@a:id':'<ann>','<age>':'31'}]
          [{'<age>':'31'}]                            | []
          [{'id':'<ann>','<kind>':null,'owns':null}]  | [{'id':'<ann>','<kind>':null,'owns':null}]
          [{'id':'<ann>','<owns>':null}]              | [{'id':'<ann>','<owns>':'<tom>'}]
          [{'id':'<ann>','<owns>':[],'<kind>':[]}]    | [{'id':'<ann>','<owns>':['<rex>','<tom>'],'<kind>':null}]
          [{'id':'<bo>','<owns>':[null],'<tel>':[[]]}] | [{'id':'<bo>','<owns>':['<tom>'],'<tel>':null}]
          [{'id':'<bo>','tel':[],'mail':[]}]          | [{'id':'<bo>','tel':['7','7'],'mail':['a','b']}]
          [{'!tel':'<bo>','id':null}]                 | [{'!tel':'<bo>','id':'7'},{'!tel':'<bo>','id':'7'}]
          [{'id':'<tom>','!<owns>':[]}]               | [{'id':'<tom>','!<owns>':['<ann>','<bo>']}]
          [{'@a:<owns>':'<rex>','@b:<owns>':'<tom>'}] | [{'@a:<owns>':'<rex>','@b:<owns>':'<tom>'}]
          [{'@a:!<owns>':'<bo>','@:<kind>':null}]     | [{'@a:!<owns>':'<bo>','@:<kind>':'cat'}]
          [{'id':'<ann>','@<age>':null,'!id':null}]   | [{'id':'<ann>','@<age>':null,'!id':null}]
          [{'<age>':30,'<age>':31}]                   | [{'<age>':'31'}]
          [{'<age>':31,'limit':1}]                    | []
          [{'id':null,'<owns>':{}}]                   | [{'id':'<ann>','<owns>':{}},{'id':'<bo>','<owns>':{}}]
          [{'<owns>':[{'<age>':null}]}]               | [{'<owns>':[{'<age>':null},{'<age>':null}]},{'<owns>':[{'<age>':null}]}]
          [{'<age>':31,'<owns>':{'id':null}}]         | [{'<age>':'31','<owns>':{'id':'<tom>'}}]
          [{'<owns>':{'id':null,'<kind>':'dog'}}]     | [{'<owns>':{'id':'<rex>','<kind>':'dog'}}]
          [{'<owns>':[{'<kind>':'fish'}]}]            | []
          [{'id':null,'!<owns>':[{'<owns>':{'id':'<rex>'},'<age>':null}],'<kind>':'cat'}] | [{'id':'<tom>','!<owns>':[{'<owns>':{'id':'<rex>'},'<age>':'31'}],'<kind>':'cat'}]
          '<ann>'                                     | [null]
          [31]                                        | [null]
          '<nobody>'                                  | []
          """)
  void aTemplateIsFilledIn(String query, String roots) {
    assertThat(json(run(query))).isEqualTo(roots);
    assertThat(outcome).isEqualTo(new Outcome(results.size(), false, List.of()));
  }

  @Test
  void aTemplateThatDemandsNothingMatchesEveryNode() {
    assertThat(run("[{}]")).hasSize((int) graph.stats().nodes()).containsOnly(Map.of());
    assertThat(run("\uFEFF[{'id':null,'<age>':null}]")).hasSize((int) graph.stats().nodes());
  }

  static Stream<Arguments> terms() {
    return Stream.of(
        Arguments.of("'<x>'", iri("x"), "<x>"),
        Arguments.of("'_:x'", blankNode("x"), "_:x"),
        Arguments.of("'x\\n'", literal("x\n"), "x\n"),
        Arguments.of("''", literal(""), ""),
        Arguments.of("'\\'hej\\'@sv'", literal("hej", "sv"), "hej"),
        Arguments.of("'\\'v\\'^^<t>'", literal("v", iri("t")), "\"v\"^^<t>"),
        Arguments.of("-3", xsd("-3", "long"), "-3"),
        Arguments.of("'\\'03\\'^^<xsd:integer>'", xsd("03", "integer"), "3"),
        Arguments.of("9007199254740993", literal(9_007_199_254_740_993L), "9007199254740993"),
        Arguments.of("true", xsd("1", "boolean"), "true"),
        Arguments.of("2.5", xsd("2.5E+00", "double"), "2.5"),
        Arguments.of("1e20", literal(1e20), "100000000000000000000"),
        Arguments.of("0.0001", literal(0.0001), "0.0001"),
        Arguments.of("-1.5e-5", literal(-1.5e-5), "-1.5e-05"),
        typed("1E+21", "double", "1e+21"),
        typed("2e23", "double", "2e+23"),
        typed("INF", "double", "+Inf"),
        typed("NaN", "float", "NaN"),
        typed("2020-05-06T07:08:09Z", "dateTime", "2020-05-06 07:08:09 +0000 UTC"),
        typed("2020-05-06T07:08:09.250-05:30", "dateTime", "2020-05-06 07:08:09.25 -0530 -0530"));
  }

  private static Arguments typed(String text, String type, String shown) {
    return Arguments.of("'\\'" + text + "\\'^^<xsd:" + type + ">'", xsd(text, type), shown);
  }

  @ParameterizedTest
  @MethodSource("terms")
  void aValueFindsItsTermWhichShowsAsAString(String written, Term term, String shown) {
    addValues(term);

    assertThat(value("[{'<v>':" + written + ",'@stored:<v>':null}]"))
        .isEqualTo(Map.of("<v>", shown, "@stored:<v>", shown));
  }

  @ParameterizedTest
  @CsvSource({"100, 100, true", "249, 249, true", "250, 250, false", "0, 250, false", "1, 1, true"})
  void theLimitCountsRootsAndLeavesTheirListsWhole(long limit, int count, boolean cut) {
    addMany(250, "n# has a", "n# has b", "n# has c");
    options = options.withLimit(limit);

    assertThat(run("[{'<has>':[{'id':null}]}]"))
        .hasSize(count)
        .allMatch(root -> json(root).equals("{'<has>':[{'id':'<a>'},{'id':'<b>'},{'id':'<c>'}]}"));
    assertThat(outcome).isEqualTo(new Outcome(count, cut, List.of()));
  }

  @Test
  void jsonLdIsRefused() {
    options = options.withStyle(ResultStyle.JSON_LD);

    assertInvalid("[{'id':null}]", "unsupported collation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          null                      | 1:1: optional iterator at the top level
          []                        | 1:1: optional iterator at the top level
          [null]                    | 1:2: optional iterator at the top level
          [{},{}]                   | 1:5: multiple fields at location root
          [{'a':[1,2]}]             | 1:10: multiple fields at location root .a
          {'x':1,'a':[{'<b>':[1,2]}]} | 1:23: multiple fields at location root .a.<b>
          {'id':{}}                 | 1:7: "id" takes null or a value
          {'a':1e999}               | 1:6: The number "1e999" is out of range
          {'a':'\\ud800'}           | 1:6:
          """)
  void whatCannotBeDoneIsNamedWithItsPlace(String query, String message) {
    assertFails(query)
        .isInstanceOf(QueryException.class)
        .hasMessageStartingWith("query:" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``               | 1:1: The query is empty
          [{'a':           | 1:7: The query ends before its JSON is complete
          [{'a':1}         | 1:9: The query ends before its JSON is complete
          [{id:null}]      | 1:3: Unexpected character
          [{'😀':1,}]      | 1:9: Unexpected character
          [{\\n 'a':1]     | 2:7: Unexpected close marker
          {'a':NaN}        | 1:9: Non-standard token
          {} {}            | 1:4: Expected the end of the query
          /* a */ {}       | 1:1: Unexpected character
          """)
  void malformedJsonIsNamedWithItsPlace(String query, String message) {
    assertFails(query.replace("\\n", "\n"))
        .isInstanceOf(SyntaxException.class)
        .hasMessageStartingWith("query:" + message);
  }

  @Test
  void aPromptKnowsWhenMoreIsToCome() {
    assertThat(List.of("[", "[{", "[{\"a\"", "[{\"a\":", "[{\"a\": 1,", "[{}"))
        .allMatch(MQL::isUnfinished);
    assertThat(List.of("", " ", "[{}]", "[{}]]", "[{\"a", "[{a", "[nul", "[1, 2", "3"))
        .noneMatch(MQL::isUnfinished);
    assertThat(MQL.keywords()).contains("id").isSorted();
  }
}
