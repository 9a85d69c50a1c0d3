package io.quadrille.spi.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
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
  void aSorterOfLargeRecordsReadsOnlyAFewRunsAtOnce() {
    AtomicInteger runsOpened = new AtomicInteger();
    RecordFile counting =
        new RecordFile() {
          @Override
          Iterator<byte[]> read(long from, long to) {
            runsOpened.incrementAndGet();
            return super.read(from, to);
          }
        };
    try (ExternalSorter sorter = new ExternalSorter(100_000, () -> counting)) {
      for (int i = 0; i < 50; i++) {
        sorter.add(new byte[100_000]);
      }
      assertThat(sorter.sorted()).toIterable().hasSize(50);

      runsOpened.set(0);
      assertThat(sorter.sorted()).toIterable().hasSize(50);
      assertThat(runsOpened).hasValueBetween(1, 3);
    }
  }

  @Test
  void aSorterThatLostPartOfARunGivesNoRecordsEvenIfTheDiskRecovers() {
    RecordFile fullOnce =
        new RecordFile() {
          private int appends;

          @Override
          void append(byte[] record) {
            if (++appends == 2) {
              throw new StorageException("No space left on device");
            }
            super.append(record);
          }
        };
    try (ExternalSorter sorter = new ExternalSorter(1000, () -> fullOnce)) {
      sorter.add(new byte[600]);
      assertThatThrownBy(() -> sorter.add(new byte[600])).hasMessage("No space left on device");

      assertThatThrownBy(() -> sorter.add(new byte[1])).hasMessageContaining("No space left");
      assertThatThrownBy(sorter::sorted)
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("No space left");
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
