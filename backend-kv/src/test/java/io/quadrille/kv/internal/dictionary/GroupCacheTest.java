package io.quadrille.kv.internal.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class GroupCacheTest {
  @Test
  void itKeepsToItsSizeAndStillHoldsMostOfThat() {
    GroupCache cache = new GroupCache(100_000, 1_000_000);
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      cache.put(random.nextInt(1_000_000), new byte[30 + random.nextInt(2000)]);
      assertThat(cache.bytes()).isLessThanOrEqualTo(100_000);
    }
    long held =
        LongStream.range(0, 1_000_000)
            .mapToObj(cache::groupAt)
            .distinct()
            .mapToLong(group -> group.length)
            .sum();
    assertThat(held).isBetween(80_000L, 100_000L);
  }

  @Test
  void itGetsMoreSlotsOnlyAsTheStoreGrows() {
    GroupCache small = new GroupCache(64 << 20, 100);
    assertThat(small.bytes()).isLessThan(1000);
    assertThat(small.fitting(101)).isSameAs(small);
    GroupCache large = small.fitting(1L << 40);
    assertThat(large.bytes()).isEqualTo(4 << 20);
    assertThat(large.fitting(100)).isSameAs(large);
  }
}
