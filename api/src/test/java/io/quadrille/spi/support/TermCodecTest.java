package io.quadrille.spi.support;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class TermCodecTest {
  private static final HexFormat HEX = HexFormat.of();

  /** Stores keep these bytes. The hashes were worked out apart from this code. */
  @Test
  void theEncodingAndTheHashNeverChange() {
    assertVector(iri("ann"), "01616e6e", "fce4d7fb0b303c7de5f4679ed98e5ac30c475a9e");
    assertVector(blankNode("b1"), "026231", "a52adc69f3172c2756c3a66142f1fc6cbf100b48");
    assertVector(literal(""), "03", "084fed08b978af4d7d196a7446a86b58009e636b");
    assertVector(literal("é"), "03c3a9", "0d187c80ac13abdcb81ad4d336a904a8b6308243");
    assertVector(
        literal("a", "en-us"), "0405656e2d555361", "9673a346b0c0fc52092e3bf5e4b695a04b7b0c59");
    assertVector(
        literal("01", Vocabulary.XSD_INTEGER),
        "0507696e74656765723031",
        "c6666ea0a883a314114ce7fe06605586a01dd291");
    assertVector(literal("v", iri("t")), "06017476", "b2c118857c5279bc5a8316f1db5256a427fa37e4");
  }

  @Test
  void qualifiersOfEveryLengthClassReadBack() {
    for (int length : new int[] {0, 1, 127, 128, 16_383, 16_384}) {
      for (String namespace : List.of("", Vocabulary.XSD)) {
        Term term = literal("\0😀", iri(namespace + "t".repeat(length)));
        Quad quad = Quad.of(term, iri(""), literal(""), term);
        assertThat(QuadCodec.decode(QuadCodec.encode(quad))).isEqualTo(quad);
      }
    }
  }

  @Test
  void damagedBytesAreAnErrorAndNotATerm() {
    for (String damaged : List.of("7f61", "02", "0409656e", "04012161")) {
      byte[] bytes = HEX.parseHex(damaged);
      assertThatThrownBy(() -> TermCodec.decode(bytes, 0, bytes.length))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("damaged");
    }
  }

  private static void assertVector(Term term, String encoding, String hash) {
    byte[] bytes = TermCodec.encode(term);
    assertThat(HEX.formatHex(bytes)).isEqualTo(encoding);
    assertThat(HEX.formatHex(TermCodec.hash(term))).isEqualTo(hash);
    assertThat(TermCodec.decode(bytes, 0, bytes.length)).isEqualTo(term);
  }
}
