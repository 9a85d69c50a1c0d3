package io.quadrille.kv.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.kv.Quads;
import io.quadrille.kv.TestEngine;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.spi.support.SipHash;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pins format 1. If one of these fails, stores that users already have can no longer be read. */
class FormatTest extends StoreTest {
  @BeforeEach
  void storeTheExampleOfTheManual() {
    open(TestEngine.usualSettings());
    Quads.load(store, List.of(Quads.quad("ann knows anna"), Quads.quad("anna knows ann work")));
  }

  @Test
  void entriesHaveTheDocumentedBytes() {
    assertThat(hex(Space.META)).contains("66 | 01", "74 | 01 05 04 02 01 02 01 02 01");
    assertThat(hex(Space.TERMS))
        .containsExactly(
            "01 04 | 00 04 01 61 6e 6e 01 01 05 6b 6e 6f 77 73 02 04 01 61 01 01 04 77 6f 72 6b");
    assertThat(hex(Space.SPO)).containsExactly("ff | 02 00 00 00 00 01 02 02 00 01 02 00 03 28 20");
    assertThat(hex(Space.LPOS)).containsExactly("ff | 01 00 00 00 00 04 00 02 00 01 00 03 00");
    assertThat(hex(Space.REFERENCES)).containsExactly("ff | 04 00 01 02 01 01 e4 07");
    assertThat(hex(Space.PREDICATES)).containsExactly("ff | 01 00 02 00 02 00 02 00 02 00");
  }

  @Test
  void theChecksumIsCrc32cExclusiveOrTheCodeOfTheSpace() {
    Entry entry = new Entry().write("1234".getBytes(UTF_8), 0, 4).endKey();
    entry.write("56789".getBytes(UTF_8), 0, 5).seal(Space.SPO);

    assertThat(ByteBuffer.wrap(entry.bytes()).order(ByteOrder.LITTLE_ENDIAN).getInt(9))
        .isEqualTo(0xe3069283 ^ 6);
    assertThat(
            Space.ALL.stream().map(space -> space.code() + " " + space.storedName().substring(10)))
        .containsExactly(
            "0 meta",
            "1 terms",
            "2 long_terms",
            "3 hashes",
            "4 references",
            "5 predicates",
            "6 spo",
            "7 pos",
            "8 osp",
            "9 lpos");
  }

  // The values are those of CPython's SipHash-1-3.
  @ParameterizedTest
  @CsvSource({"a, 407448d2b8", "12345678, 3489982430", "http://example.org/ann, 1654bf02a9"})
  void theHashIsSipHash13(String text, String expected) {
    TermHash hash = new TermHash(new SipHash(0, 0), TermHash.ALL_BITS);
    byte[] padded = ("<" + text + "> and more").getBytes(UTF_8);

    assertThat(hash.of(text.getBytes(UTF_8), 0, text.length()))
        .isEqualTo(Long.parseLong(expected, 16));
    assertThat(hash.of(padded, 1, text.length())).isEqualTo(Long.parseLong(expected, 16));
  }

  private List<String> hex(Space space) {
    HexFormat hex = HexFormat.ofDelimiter(" ");
    return engine.entries(space).stream()
        .map(
            e ->
                hex.formatHex(e.bytes(), 0, e.keyLength())
                    + " | "
                    + hex.formatHex(e.bytes(), e.keyLength(), e.length()))
        .toList();
  }
}
