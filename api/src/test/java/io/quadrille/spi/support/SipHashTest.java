package io.quadrille.spi.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SipHashTest {
  /** The values are CPython's hashes of the same bytes, which are SipHash-1-3, under a zero key. */
  @ParameterizedTest
  @CsvSource({
    "1,7541581120933061747",
    "7,3389392686435873370",
    "8,-1525574692105212182",
    "9,8471974163824919394",
    "16,-8542738587087157833",
    "37,4767789530095809126",
    "300,5349969786580900532"
  })
  void dependsOnItsKeyAndNotOnTheBytesAround(int length, long expected) {
    for (int margin : new int[] {0, 3, 16}) {
      byte[] bytes = new byte[margin + length + margin];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (i - margin);
      }
      assertThat(new SipHash(0, 0).of(bytes, margin, length)).isEqualTo(expected);
      assertThat(new SipHash(1, 0).of(bytes, margin, length)).isNotEqualTo(expected);
      assertThat(new SipHash(0, 1).of(bytes, margin, length)).isNotEqualTo(expected);
    }
  }
}
