package io.quadrille.formats;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
  private static final Format JSON = Format.named("json");
  private static final Format STREAM = Format.named("json-stream");
  private static final String TWO = "<a> b \"&\\u2028\" .\n_:a b \"<x>\" \"7\"^^<t> .";
  private static final String FIRST =
      json("{'subject':'\\u003ca\\u003e','predicate':'b','object':'\\u0026\\u2028'}");
  private static final String SECOND =
      json(
          "{'subject':'_:a','predicate':'b','object':'\\'\\u003cx\\u003e\\'','label':'\\'7\\'^^\\u003ct\\u003e'}");

  @Test
  void theLayoutAndEscapesAreCayleys() {
    assertThat(JSON.text(TWO)).isEqualTo("[\n\t" + FIRST + ",\n\t" + SECOND + "\n]\n");
    assertThat(STREAM.text(TWO)).isEqualTo(FIRST + "\n" + SECOND + "\n");
    assertThat(STREAM.read(FIRST + SECOND)).isEqualTo(Format.quads(TWO));
  }

  @Test
  void noQuadsAreAnEmptyArrayOrCayleysNull() {
    assertThat(JSON.text("")).isEqualTo("[]\n");
    assertThat(JSON.read("null\n")).isEmpty();
    assertThat(STREAM.text("")).isEmpty();
  }

  @Test
  void namesAreReadAsGoReadsThem() {
    String text =
        json(
            "[{'Object':'\\'True\\'^^<xsd:boolean>','id':{'subject':[1]},'SUBJECT':'a','predicate':'<b>','label':null}]");
    assertThat(JSON.read(text)).containsExactly(Quad.of(literal("a"), iri("b"), literal(true)));
    assertThat(JSON.with(STRICT).error(text)).endsWith("it has the unknown member \"id\"");
  }

  @Test
  void anUnknownMemberIsLeftOutAloudOnce() {
    String text = json("{'subject':'a','predicate':'b','object':'c','graph':'<g>'}\n");
    assertThat(
            Format.warningsOf(
                () ->
                    assertThat(STREAM.read(text + text))
                        .isEqualTo(Format.quads("a b c .\na b c ."))))
        .containsExactly(
            "data:1: members that are no part of a quad are left out. The first is \"graph\".");
  }

  @Test
  void aBackslashInATaggedLiteralIsTextAndIsPointedOut() {
    String text = json("{'subject':'a','predicate':'b','object':'\\'C:\\\\new\\'@en'}\n");
    Quad quad = Quad.of(literal("a"), literal("b"), literal("C:\\new", "en"));
    assertThat(
            Format.warningsOf(
                () -> assertThat(STREAM.read(text + text)).containsExactly(quad, quad)))
        .singleElement()
        .asString()
        .startsWith("data:1: a backslash in a literal with a language or a type is kept as text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [{'subject':'a','predicate':'b'}]           | 1:2: invalid quad at index 0: it has no object
      [{'subject':'','predicate':'b','object':'c'}] | 1:2: invalid quad at index 0: it has no subject
      [{'subject':'😀','object':7}]               | 1:26: invalid quad at index 0: its object is not a string
      [{'subject':'a','subject':'b'}]             | 1:27: invalid quad at index 0: it has more than one subject
      [{'subject':'\\ud800'}]                     | 1:13: invalid quad at index 0: the text has an unpaired surrogate, U+D800, at index 0
      [null]                                      | 1:2: invalid quad at index 0: it is not an object
      {'subject':'a'}                             | 1:1: expected an array of quads; if this is json-stream or jsonld, name that format
      [] []                                       | 1:4: expected nothing after the end of the JSON value
      [{'subject':'a                              | 1:15: the JSON ends too soon
      [                                           | 1:2: the JSON ends too soon
      [{subject:1}]                               | 1:3: unexpected character ('s' (code 115)): was expecting double-quote to start field name
      """)
  void anErrorNamesItsPlaceAndCause(String text, String message) {
    assertThat(JSON.error(json(text))).isEqualTo("data:" + message);
  }

  @Test
  void aPlaceIsRightFarIntoAFile() {
    assertThat(STREAM.error((FIRST + "\r\n").repeat(3000) + "  {}"))
        .isEqualTo("data:3001:3: invalid quad at index 3000: it has no subject");
    assertThat(STREAM.error((FIRST + "\n").repeat(3000) + "  ?"))
        .startsWith("data:3001:3: unexpected");
    assertThat(STREAM.error("[" + FIRST + "]")).endsWith("name the format json");
  }

  @Test
  void anInvalidQuadCanBeSkipped() {
    List<SyntaxException> skipped = new ArrayList<>();
    String text = "[" + FIRST + json(",\n{'subject':{'a':[]}},\n[1],\n") + SECOND + "]";
    assertThat(JSON.with(LENIENT.withBadLineHandler(skipped::add)).read(text))
        .isEqualTo(Format.quads(TWO));
    assertThat(skipped).extracting(SyntaxException::line).containsExactly(2L, 3L);
  }

  @Test
  void deepNestingIsRefused() {
    assertThat(JSON.error("[".repeat(100_000)))
        .isEqualTo("data:1:257: the nesting is deeper than the limit of 256");
  }

  @Test
  void aTermAloneIsAString() {
    assertThat(JSON.term(" \"<a>\"\n".getBytes(UTF_8))).isEqualTo(iri("a"));
    assertThat(JSON.term("\"ann\"".getBytes(UTF_8))).isEqualTo(literal("ann"));
    for (String bad : List.of("", "null", "\"\"", "7", "<a>", "\"a\" \"b\"", "\"\\ud800\"")) {
      assertThatThrownBy(() -> JSON.term(bad.getBytes(UTF_8))).isInstanceOf(SyntaxException.class);
    }
  }

  static String json(String withApostrophes) {
    return withApostrophes.replace('\'', '"');
  }
}
