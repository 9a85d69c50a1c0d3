package io.quadrille.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Term;
import org.junit.jupiter.api.Test;

class DecodePaceTest {
  @Test
  void largeTermsAreDecodedAFewAtATimeAndSmallOnesByTheBatch() {
    DecodePace pace = new DecodePace();
    pace.saw(new Term[] {Term.literal("x".repeat(3 << 20)), null});
    pace.endRun(2);
    assertThat(pace.nextEnd(10, 1024)).isEqualTo(12);

    pace.saw(new Term[] {Term.literal("x")});
    pace.endRun(1);
    assertThat(pace.nextEnd(0, 1024)).isEqualTo(1024);
  }
}
