package io.quadrille.sparql.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.quadrille.Commit;
import io.quadrille.SyntaxException;
import io.quadrille.sparql.internal.syntax.Parsed;
import io.quadrille.sparql.internal.syntax.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxTest extends Fixture {
  private static final List<String> VALID =
      List.of(
          "PREFIX e: <e/> SELECT DISTINCT ( COUNT ( * ) AS ?n ) FROM <g> WHERE { ?a e:p / ^ e:q * [ a"
              + " e:T ; e:r ( 1 'x' ) ] . OPTIONAL { ?a e:n ?b FILTER ( ?b > 2 && ! BOUND ( ?c ) ) } {"
              + " ?a ?b ?c } UNION { VALUES ( ?a ) { ( 1 ) ( UNDEF ) } } MINUS { GRAPH ?g { ?a a ?t } } }",
          "CONSTRUCT { ?s <p> 'x' ^^ <t> , 'y' @en } WHERE { { SELECT ?s { ?s ?p ?o } LIMIT 1 } }",
          "BASE <http://x/> INSERT DATA { <a> <p> 1 , -2.5 ; a [ <q> ( _:b true ) ] . GRAPH <g> { <<"
              + " <a> <b> <c> >> <p> 'x' ^^ xsd:token } }",
          "WITH <g> DELETE { ?s ?p ?o } INSERT { GRAPH <h> { ?s ?p [] } } USING <u> WHERE { ?s ?p ?o }",
          "COPY SILENT DEFAULT TO <g>");

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("", "1:1: The text ends before SELECT, ASK, CONSTRUCT or DESCRIBE"),
        arguments("SELEKT * {}", "1:1: Unknown word \"SELEKT\""),
        arguments("SELECT * { ?s age ?o }", "1:15: Unknown word \"age\""),
        arguments("SELECT * { ?s ?p }", "1:18: Unexpected \"}\""),
        arguments("SELECT * {\r\n\t?s ?p ?o ?x\n}", "2:11: Unexpected \"?x\""),
        arguments("SELECT * { ?s ?p ?o\n\n", "1:20: The text ends too soon"),
        arguments("SELECT * {} LIMIT ?n", "1:19: Expected a whole number, not \"?n\""),
        arguments("SELECT * {} ORDER ?n", "1:19: Expected BY, not \"?n\""),
        arguments("ASK {} ; ASK {}", "1:8: Expected the end, not \";\""),
        arguments("\uFEFFASK { ?s ex:p ?o }", "1:10: The prefix \"ex:\" is not declared"),
        arguments("ASK { ?s ?p . ?s ex:p ?o }", "1:13: Unexpected \".\""),
        arguments("ASK { '😀\\U0001F600\\u0041' <p> '''a\nb''' <q> }", "2:6: Unexpected \"<q>\""),
        arguments("ASK { '😀\\U0001F600\\u0041' <p> ~ }", "1:31: Unexpected character \"~\""),
        arguments("ASK { ?s\u00A0?p ?o }", "1:9: Unexpected character U+00A0"),
        arguments(
            "ASK { ?s <a b> ?o }",
            "1:10: Unexpected \"<\". An IRI ends with \">\" and has no spaces"),
        arguments("ASK { ?s ?p 'open }\n", "1:13: This string is not closed on its line"),
        arguments("ASK { ?s ?p '''open }\n", "1:13: This string is not closed"),
        arguments(
            "ASK { ?s ?p 'a\\d' }", "1:15: This is no escape. A backslash itself is written \\\\"),
        arguments(
            "ASK { ?s ?p '\\u12' }", "1:14: This is no escape. A backslash itself is written \\\\"),
        arguments("PREFIX p: <\\uD800> ASK {}", "1:11: This IRI has an unpaired surrogate"),
        arguments("PREFIX ex <x> ASK {}", "1:8: Unknown word \"ex\""),
        arguments("ASK PREFIX x: <x> {}", "1:5: A declaration must come before its operation"),
        arguments(
            "SELECT ?a ?b { ?a ?b ?c } GROUP BY ?a",
            "1:11: Variable 'b' in projection not present in GROUP BY"),
        arguments(
            "SELECT (1 AS ?a) (2 AS ?a) {}", "1:24: Duplicate use of alias 'a' in projection"),
        arguments(
            "ASK { ?a ?b ?c BIND(1 AS ?c) }", "1:26: BIND clause alias 'c' was previously used"),
        arguments(
            "ASK { _:x ?p ?o { _:x ?q ?r } }", "1:19: Blank node already used in another scope: x"),
        arguments(
            "INSERT DATA {\n  <a> <p> <b> .\n  <a> ex:p 1 }",
            "3:7: The prefix \"ex:\" is not declared"),
        arguments("INSERT DATA { <a> <p> . }", "1:23: Expected an object, not \".\""),
        arguments("INSERT DATA { <a> <p> ?x }", "1:23: Expected an object, not \"?x\""),
        arguments(
            "INSERT DATA { <a> <p> 1 <b> <p> 2 }", "1:25: Expected \".\" or \"}\", not \"<b>\""),
        arguments(
            "INSERT DATA { GRAPH <g> { GRAPH <h> {} } }",
            "1:27: Expected a subject or \"}\", not \"GRAPH\""),
        arguments("DELETE DATA { <a> <p> [] }", "1:23: DELETE DATA cannot have blank nodes"),
        arguments(
            "INSERT DATA { _:b <p> 1 };\nINSERT DATA { _:b <p> 2 }",
            "2:15: \"_:b\" is used by an earlier operation"),
        arguments(
            "INSERT DATA {} INSERT DATA {}", "1:16: Expected \";\" or the end, not \"INSERT\""),
        arguments(
            "CLEAR ALL;\nDELETE WHERE { [] ?p ?o }",
            "2:1: DELETE WHERE may not contain blank nodes"),
        arguments(
            "CLEAR ALL; ; CLEAR ALL",
            "1:12: Expected an operation such as INSERT or DELETE, not \";\""),
        arguments("CREATE GRAPH ; CLEAR ALL", "1:14: Expected an IRI, not \";\""),
        arguments("CLEAR ALL; ASK {}", "1:12: Expected an update, but this is a query"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> run(text))
        .isInstanceOf(SyntaxException.class)
        .hasMessage("query:" + message);
  }

  @Test
  void dataThatNoStoreHoldsIsAMistakeWithItsPlace() {
    for (String object : List.of("'\\uD800'", "<quadrille:nothing>", "'x'^^rdf:langString")) {
      assertThatThrownBy(() -> run("INSERT DATA { <a> <p> " + object + " }"))
          .isInstanceOf(SyntaxException.class)
          .hasMessageStartingWith("query:1:23: ");
    }
  }

  @Test
  void textStaysAsItWasWritten() {
    String literal = "'''a\r\n\t\"b\" \\\\u0041 \\u0041 # no comment'''";

    run("\uFEFF# C:\\users\nINSERT DATA { <a> <p> " + literal + " } # end");

    assertThat(column("SELECT ?o { ?s ?p ?o, " + literal + " }"))
        .containsExactly("a\r\n\t\"b\" \\u0041 A # no comment");
  }

  @Test
  void everyStartOfAValidTextIsUnfinishedOrValid() {
    for (String text : VALID) {
      run(text);
      assertThat(SPARQL.isUnfinished(text)).isFalse();
      for (int end = text.indexOf(' '); end > 0; end = text.indexOf(' ', end + 1)) {
        String start = text.substring(0, end);
        assertThat(SPARQL.isUnfinished(start)).as(start).isTrue();
        assertThatThrownBy(() -> run(start + " ~"))
            .hasMessageStartingWith("query:1:" + (end + 2) + ":");
      }
    }
  }

  @Test
  void textThatIsBlankOrWrongIsNotUnfinished() {
    assertThat(
            List.of(
                "", " \n", "# note", "SELECT } {", "ASK { ?s ?p . ?s '''", "ASK { 'a", "ASK { x:y"))
        .noneMatch(SPARQL::isUnfinished);
    assertThat(List.of("PREFIX a: <x>", "ASK { ?s ?p '''a\n", "ASK { # }", "CLEAR ALL; INSERT"))
        .allMatch(SPARQL::isUnfinished);
  }

  @Test
  void damagedTextsFailOnlyWithShortMessagesOfOurOwn() {
    List<String> words = VALID.stream().flatMap(text -> Stream.of(text.split(" "))).toList();
    Random random = new Random(8);
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
      List<String> damaged = new ArrayList<>(List.of(VALID.get(round % VALID.size()).split(" ")));
      int place = random.nextInt(damaged.size());
      String word = words.get(random.nextInt(words.size()));
      switch (random.nextInt(3)) {
        case 0 -> damaged.remove(place);
        case 1 -> damaged.add(place, word);
        default -> damaged.set(place, word);
      }
      String text = String.join(" ", damaged);
      try {
        assertThat(outcome(text, ALL).commit().isPresent()).as(text).isEqualTo(SPARQL.writes(text));
      } catch (SyntaxException mistake) {
        refused++;
        assertThat(mistake.problem())
            .as(text)
            .hasSizeLessThan(100)
            .doesNotContain("quadrille:", "\n", "org.");
        assertThat(mistake.column()).as(text).isBetween(1L, text.length() + 1L);
      }
    }
    assertThat(refused).isBetween(1000, 1999);
  }

  static Stream<Arguments> excesses() {
    return Stream.of(
        arguments("ASK " + "{".repeat(5000), "nest more than 100 deep"),
        arguments("ASK { FILTER" + "(".repeat(5000), "nest more than 100 deep"),
        arguments("INSERT DATA { <a> <p> " + "[ <p> ".repeat(5000), "nest more than 100 deep"),
        arguments("INSERT DATA { " + "<< ".repeat(5000), "nest more than 100 deep"),
        arguments("ASK { FILTER(?x" + " + ?x".repeat(4000) + ") }", "chains more than 500"),
        arguments("ASK { {}" + " UNION {}".repeat(3000) + " }", "chains more than 500"),
        arguments("ASK { ?s <p>" + "/<p>".repeat(4000) + " ?o }", "chains more than 500"),
        arguments("ASK { ?s ?p 1" + ", 1".repeat(6000) + " }", "may have 10000 tokens"),
        arguments(
            "ASK { FILTER" + "(".repeat(40) + "?x" + " NOT IN (1, 2))".repeat(40) + " }",
            "may have 10000 tokens"),
        arguments(
            "ASK { ?s <p>" + "/<p>".repeat(2000) + " 1" + ", 1".repeat(2000) + " }",
            "may have 10000 tokens"),
        arguments("ASK {" + numbers("n", 60_000) + "}", "may have 50000 tokens"),
        arguments("PREFIX p: <" + "x".repeat(3000) + "> ASK {}", "at most 2048 characters"),
        arguments("ASK {}" + " ".repeat(1 << 24), "more than 16777216 characters"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("excesses")
  void tooMuchIsRefused(String text, String problem) {
    assertThatThrownBy(() -> run(text))
        .isInstanceOf(SyntaxException.class)
        .hasMessageContaining(problem);
  }

  @Test
  void whatIsJustWithinTheLimitsRuns() {
    hold("a p a");

    assertThat(run("ASK " + "{".repeat(100) + "}".repeat(100))).containsExactly(true);
    assertThat(run("ASK { {}" + " UNION { ?s ?p ?o }".repeat(450) + " }")).containsExactly(true);
    assertThat(column("SELECT (?x" + " + ?x".repeat(449) + " AS ?y) { BIND(1 AS ?x) }"))
        .containsExactly(450L);
    assertThat(run("SELECT * {" + numbers("n", 20_000) + "}")).hasSize(20_000);
    assertThat(outcome("INSERT DATA { <a> <p> (" + " 1".repeat(30_000) + ") }", ALL).commit())
        .map(Commit::added)
        .contains(60_001L);
    assertThat(outcome("INSERT DATA { <a> <p> <a> };".repeat(10_000), ALL).commit()).isPresent();
  }

  @Test
  void writesLooksPastCommentsAndDeclarations() {
    assertThat(
            List.of(
                "insert data {",
                "\uFEFF# SELECT\nPREFIX select: <x#> BASE <y> DROP ALL",
                "\\u0043LEAR ALL",
                "LOAD <x>"))
        .allMatch(SPARQL::writes);
    assertThat(
            List.of(
                "",
                "# INSERT\nASK {}",
                "PREFIX insert: <x> ASK {}",
                "PREFIX",
                "'",
                "\\u",
                "\uD800"))
        .noneMatch(SPARQL::writes);
  }

  @Test
  void keywordsAreSorted() {
    assertThat(SPARQL.keywords())
        .isSorted()
        .doesNotHaveDuplicates()
        .contains("SELECT", "GROUP_CONCAT", "IRI", "USING");
  }

  @Test
  void theCacheKeepsOnlyRecentAndShortTexts() {
    String text = "ASK { <cached> ?p ?o }";
    Parsed first = Parser.any(text);
    String large = text + " ".repeat(100_000);

    assertThat(Parser.query(text)).isSameAs(first);
    assertThatThrownBy(() -> Parser.update(text)).isInstanceOf(SyntaxException.class);
    assertThat(Parser.any(large)).isNotSameAs(Parser.any(large));
    IntStream.range(0, 100).forEach(i -> Parser.any("ASK {} #" + i + " ".repeat(2000)));
    assertThat(Parser.any(text)).isNotSameAs(first);
  }
}
