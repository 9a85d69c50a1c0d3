package io.quadrille.spi.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpillingTest {
  @Test
  void aSorterGivesTheSameOrderWhateverItsShareOfTheHeap() {
    Random random = new Random(1);
    List<byte[]> records = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      byte[] record = new byte[i % 500 == 0 ? 100_000 : random.nextInt(4)];
      random.nextBytes(record);
      records.add(record);
    }
    List<String> expected = records.stream().map(HexFormat.of()::formatHex).sorted().toList();

    for (long heapBytes : new long[] {1_000, 150_000, Long.MAX_VALUE}) {
      try (ExternalSorter sorter = new ExternalSorter(heapBytes)) {
        records.forEach(sorter::add);
        for (int pass = 0; pass < 2; pass++) {
          assertThat(Cursor.<byte[]>of(sorter.sorted()).stream().map(HexFormat.of()::formatHex))
              .isEqualTo(expected);
        }
      }
    }
  }

  @Test
  void aSpoolThatHasSpilledCanBeReadAgainEvenByAnInterruptedThread() {
    List<Quad> quads =
        IntStream.range(0, 150)
            .mapToObj(
                i -> Quad.of(Term.iri("s" + i), Term.iri("p"), Term.literal("x".repeat(100_000))))
            .toList();
    try (QuadSpool spool = new QuadSpool()) {
      quads.forEach(spool::add);
      Thread.currentThread().interrupt();
      try {
        assertThat(spool).containsExactlyElementsOf(quads);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(spool).containsExactlyElementsOf(quads);
    }
  }
}
