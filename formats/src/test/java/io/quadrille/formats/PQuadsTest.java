package io.quadrille.formats;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PQuadsTest {
  private static final Format PQUADS = Format.named("pquads");
  private static final String START = "00707100 01000000 021001";
  private static final String XYZ = "0F 0A031A0178 12031A0179 1A0312017A";

  @Test
  void theBytesAreCayleys() {
    assertThat(PQUADS.write(Format.quads("<x> <y> \"z\" ."))).isEqualTo(hex(START + XYZ));
  }

  @Test
  void termsCarryOverButALabelDoesNot() {
    List<Quad> quads = Format.quads("<x> <y> z .\n<x> <y> z <g> .\n<x> <y> _:o .\n<x> <y> _:o .");
    byte[] bytes = hex(START + XYZ + "05 22031A0167 05 1A0322016F 00");
    assertThat(PQUADS.write(quads)).isEqualTo(bytes);
    assertThat(PQUADS.read(bytes)).isEqualTo(quads);
  }

  @Test
  void aStrictAndFullFileHasReferences() {
    assertThat(
            PQUADS.read(
                hex("00707100 01000000 020801 14 0A03120178 12031A0179 1A0312017A 2203120167")))
        .isEqualTo(Format.quads("_:x <y> z _:g ."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1200                     | ""
      2A06 0A0176 120174       | "v"^^<t>
      3204 12027376            | ""@sv
      3800                     | "0"^^<xsd:integer>
      38 FFFFFFFFFFFFFFFFFF01  | "-1"^^<xsd:integer>
      41 0000000000000440      | "2.5E+00"^^<xsd:double>
      41 0000000000005940      | "1E+02"^^<xsd:double>
      41 0000000000000080      | "-0E+00"^^<xsd:double>
      41 000000000000F0FF      | "-INF"^^<xsd:double>
      4800                     | "false"^^<xsd:boolean>
      5200                     | "1970-01-01T00:00:00Z"^^<xsd:dateTime>
      5204 083C 1001           | "1970-01-01T00:01:00.000000001Z"^^<xsd:dateTime>
      """)
  void eachKindOfValueIsReadAndWritten(String value, String term) {
    List<Quad> quad = Format.quads("<x> <y> " + term + " .");
    assertThat(PQUADS.term(hex(value))).isEqualTo(quad.get(0).object());
    assertThat(PQUADS.write(quad))
        .endsWith(Reading.join(new byte[] {0x1A, (byte) hex(value).length}, hex(value)));
  }

  @Test
  void rawBytesAreATermStringAndUnknownFieldsArePassedOver() {
    assertThat(PQUADS.term(hex("0A033C783E 5D00000000"))).isEqualTo(iri("x"));
    assertThat(PQUADS.read(hex(START + XYZ + "02 2807"))).hasSize(2);
    assertThatThrownBy(() -> PQUADS.term(new byte[0])).isInstanceOf(SyntaxException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3C613E203C623E203C633E   | 1:1: not a pquads file
      00707100 02000000        | 1:5: unsupported pquads version: 2
      00707100 01000000        | 1:9: the file ends before its header
      ~ 00                     | 1:13: the quad has no subject, nor one to repeat
      ~ + 05 0A03              | 2:28: the file ends within a message of 5 bytes
      ~ 80                     | 1:12: the file ends within the length of a message
      ~ FFFFFFFFFFFFFFFFFF01   | 1:12: the message is longer than the limit of 134217728 bytes
      ~ 06 0AFFFFFFFF07        | 1:13: a field runs past the end of its message
      ~ 05 0A031201FF          | 1:15: a string is not valid UTF-8
      ~ 04 0A022200            | 1:15: a blank node has no label
      ~ 02 0801                | 1:13: field 1 has wire type 0 and not 2
      ~ 01 0B                  | 1:13: field 1 has the unknown wire type 3
      ~ 0E 0A0C520A08FFFFFFFFFFFFFFFF7F | 1:15: a time is out of range
      """)
  void anErrorNamesTheQuadAndTheByte(String bytes, String message) {
    assertThat(PQUADS.error(hex(bytes.replace("~", START).replace("+", XYZ))))
        .isEqualTo("data:" + message);
  }

  @Test
  void noQuadTakesItsTermsFromBeforeASkippedOne() {
    List<SyntaxException> skipped = new ArrayList<>();
    byte[] bytes = hex(START + XYZ + "05 0A031A01FF 05 1A0322016F" + XYZ);
    assertThat(PQUADS.with(LENIENT.withBadLineHandler(skipped::add)).read(bytes))
        .isEqualTo(Format.quads("<x> <y> z .\n<x> <y> z ."));
    assertThat(skipped).extracting(SyntaxException::line).containsExactly(2L, 3L);
  }

  @Test
  void emptyMessagesCannotRepeatALargeTermWithoutEnd() {
    byte[] large = PQUADS.write(List.of(Quad.of(iri("x"), iri("y"), literal("z".repeat(10_000)))));
    assertThat(
            PQUADS
                .with(LENIENT.withMaxLineBytes(20_000))
                .error(Reading.join(large, new byte[100_000])))
        .endsWith("the document expands to more than 256 times its size");
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
