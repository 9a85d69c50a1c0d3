package io.quadrille;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.OffsetDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermTest {
  @ParameterizedTest
  @CsvSource({
    "EN,en",
    "en-us,en-US",
    "ZH-hANT-tw,zh-Hant-TW",
    "de-CH-1996,de-CH-1996",
    "EN-X-AB-Abcd,en-x-ab-abcd",
    "I-KLINGON,i-klingon"
  })
  void languageTagsGetTheirConventionalCase(String written, String kept) {
    assertThat(literal("a", written).language()).isEqualTo(kept);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "en-", "-en", "e1", "en--us", "en_US", "én", "en US"})
  void aMalformedLanguageTagIsRefused(String tag) {
    assertThatThrownBy(() -> literal("a", tag)).hasMessageContaining("is not a language tag");
  }

  @Test
  void cayleysShortDatatypesBecomeTheStandardOnes() {
    assertThat(literal("7", iri("xsd:integer"))).isEqualTo(literal(7));
    assertThat(literal("True", iri("xsd:boolean"))).isEqualTo(literal(true));
    assertThat(literal("a", iri("xsd:string"))).isEqualTo(literal("a"));
  }

  @Test
  void otherSpellingsAreKept() {
    assertThat(literal("True", Vocabulary.XSD_BOOLEAN).text()).isEqualTo("True");
    assertThat(literal("01", Vocabulary.XSD_INTEGER)).isNotEqualTo(literal(1));
    assertThat(iri("xsd:integer").text()).isEqualTo("xsd:integer");
  }

  @Test
  void anUnpairedSurrogateIsRefusedInEveryKindOfTerm() {
    String high = "a" + (char) 0xD83D;
    String low = (char) 0xDE00 + "a";
    assertThatThrownBy(() -> iri(high)).hasMessageContaining("U+D83D, at index 1");
    assertThatThrownBy(() -> blankNode(low)).hasMessageContaining("U+DE00, at index 0");
    assertThatThrownBy(() -> literal(high + "b")).hasMessageContaining("unpaired surrogate");
    assertThat(literal(high + low).text()).isEqualTo("a😀a");
  }

  @Test
  void javaValuesReadBackUnchanged() {
    OffsetDateTime time = OffsetDateTime.parse("2020-05-06T07:08:00.123456789+05:30");
    assertThat(literal(time).asTime()).contains(time);
    assertThat(literal(Instant.EPOCH).text()).isEqualTo("1970-01-01T00:00:00Z");
    assertThat(literal(time.withYear(12020)).asTime()).contains(time.withYear(12020));
    assertThat(literal(Long.MIN_VALUE).asNumber()).contains(Long.MIN_VALUE);
    assertThat(literal(Double.NEGATIVE_INFINITY).text()).isEqualTo("-INF");
    assertThat(literal(1e-7).asNumber()).contains(1e-7);
    assertThat(literal(false).asBoolean()).contains(false);
  }

  @ParameterizedTest
  @CsvSource({
    "128,byte",
    "-1,unsignedInt",
    "0,positiveInteger",
    "1.0,integer",
    "1e3,decimal",
    "0x10,double",
    "1d,double",
    "' 1',integer",
    "٣,integer"
  })
  void anIllTypedNumeralHasNoValue(String text, String type) {
    assertThat(literal(text, iri(Vocabulary.XSD + type)).asNumber()).isEmpty();
  }

  @Test
  void theTextFormCannotBeBrokenOutOf() {
    Quad quad = Quad.of(iri("a> <b"), blankNode("x y"), literal("\"\n\\\0", "en"), literal(1));
    assertThat(quad)
        .hasToString(
            "<a\\u003E\\u0020\\u003Cb> _:x\\u0020y \"\\\"\\n\\\\\\u0000\"@en \"1\"^^<http://www.w3.org/2001/XMLSchema#integer> .");
  }
}
