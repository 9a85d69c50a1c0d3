package io.quadrille.formats;

import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.drain;
import static io.quadrille.formats.Reading.failure;
import static io.quadrille.formats.Reading.join;
import static io.quadrille.formats.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
  private static final String TEXT = "<å> <b> \"ü€😀\" .\n# note\n\n_:x <b> 東京 <g> .\n";
  private static final List<Quad> QUADS = read(TEXT);

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkDecidesAndMayRecurAtSeams(String encoding) {
    byte[] file = ("\uFEFF" + TEXT).getBytes(Charset.forName(encoding));
    assertThat(read(file, LENIENT)).hasSize(2).isEqualTo(QUADS);
    assertThat(read(file, LENIENT.withEncoding(ISO_8859_1))).isEqualTo(QUADS);
    assertThat(read(join(file, file), LENIENT)).isEqualTo(read(TEXT + TEXT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16NeedsNoMark(String name) {
    for (String text : List.of(TEXT.repeat(3000), "東京 は 首都 .", "\n" + TEXT)) {
      byte[] file = text.getBytes(Charset.forName(name));
      assertThat(read(file, LENIENT)).isEqualTo(read(text));
      assertThat(read(file, LENIENT.withEncoding(UTF_16))).isEqualTo(read(text));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void lineBreaksCountAlikeHoweverTheBytesArrive(String lineBreak) {
    String text = TEXT.repeat(50).replace("\n", lineBreak);
    assertThat(drain(QuadFiles.read(trickle(text.strip()), "data", LENIENT)))
        .isEqualTo(read(TEXT.repeat(50)));
    assertThatThrownBy(() -> drain(QuadFiles.read(trickle(text + "oops"), "data", LENIENT)))
        .hasMessageStartingWith("data:201:5: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "\uFEFF", "# note", " \t\r\n"})
  void aFileMayHoldNothing(String text) {
    assertThat(read(text)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"E9", "80", "C080", "E080AF", "F0808080", "EDA080", "F4908080", "E282", "FF"})
  void bytesThatAreNotUtf8AreNamedWhereverTheyStand(String hex) {
    for (String line : List.of("a b \"é%\" .", "a b <é%> .", "a b _:%", "a b cé% .", "# abcé%")) {
      String[] around = line.split("%", -1);
      byte[] file =
          join(around[0].getBytes(UTF_8), HexFormat.of().parseHex(hex), around[1].getBytes(UTF_8));
      assertThat(failure(file, LENIENT))
          .hasMessageStartingWith(
              "data:1:7: the byte 0x" + hex.substring(0, 2) + " is not valid UTF-8")
          .hasMessageContaining("--encoding");
    }
  }

  @Test
  void aNamedEncodingIsReadAndChecked() {
    Charset windows = Charset.forName("windows-1252");
    ReadOptions options = LENIENT.withEncoding(windows);
    assertThat(read("a b é€ .".getBytes(windows), options).get(0).object())
        .isEqualTo(literal("é€"));
    assertThat(failure("a b é\u0081 .".getBytes(ISO_8859_1), options))
        .hasMessageStartingWith("data:1:6: the bytes here are not valid windows-1252");
  }

  @Test
  void halfASurrogatePairSpoilsOnlyItsOwnLine() {
    byte[] half = {0x3d, (byte) 0xd8};
    byte[] file = join("a b c".getBytes(UTF_16LE), half, ("\n" + TEXT).getBytes(UTF_16LE));
    List<SyntaxException> skipped = new ArrayList<>();
    assertThat(read(file, LENIENT.withBadLineHandler(skipped::add))).isEqualTo(QUADS);
    assertThat(skipped).hasSize(1);
    assertThat(skipped.get(0))
        .hasMessageStartingWith("data:1:6: the bytes here are not valid UTF-16LE");
  }

  @Test
  void utf16ThatEndsInMidCharacterIsAnError() {
    byte[] file = "a b c .\nd".getBytes(UTF_16LE);
    assertThat(failure(Arrays.copyOf(file, file.length - 1), LENIENT))
        .hasMessageStartingWith("data:2:1: the bytes here are not valid UTF-16LE");
  }

  /** Gives a byte at a time. */
  private static InputStream trickle(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8)) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(length, 1));
      }
    };
  }
}
