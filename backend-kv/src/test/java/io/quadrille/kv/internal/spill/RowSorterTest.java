package io.quadrille.kv.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowSorterTest {
  @TempDir Path directory;

  @ParameterizedTest(name = "{0} rows of {1} numbers below {2}, in a buffer of {3} bytes")
  @CsvSource({
    "0, 4, 9, 64",
    "20, 4, 3, 4096",
    "5000, 4, 9, 1000000",
    "5000, 1, 4000, 8",
    "9000, 2, 100, 64",
    "30000, 4, 9223372036854775807, 100000",
    "30000, 3, 5000000, 8192"
  })
  void sortsAndDropsRepeatsHoweverOftenItSpills(int count, int width, long bound, int bufferBytes) {
    Random random = new Random(count + width);
    List<long[]> rows =
        Stream.generate(() -> random.longs(width, 0, bound).toArray()).limit(count).toList();

    checkSort(rows, width, new RowSorter(workspace(bufferBytes), width));
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void keepsTheOrderOfColumnsThatArriveSorted() {
    Random random = new Random(1);
    List<long[]> rows =
        LongStream.range(0, 5000).mapToObj(i -> new long[] {random.nextInt(50), i}).toList();

    checkSort(rows, 2, new RowSorter(workspace(4096), 2, 1));
  }

  @Test
  void anUnusableDirectoryIsNamed() throws IOException {
    Path file = Files.createFile(directory.resolve("file"));
    try (RowSorter sorter = new RowSorter(new Workspace(file, 8, 0, () -> {}), 1)) {
      sorter.add(new long[] {1});

      assertThatThrownBy(() -> sorter.add(new long[] {2}))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("Cannot use a temporary file in " + file);
    }
  }

  private Workspace workspace(int bufferBytes) {
    return new Workspace(directory, bufferBytes, 0, () -> {});
  }

  private static void checkSort(List<long[]> rows, int width, RowSorter sorter) {
    Set<long[]> expected = new TreeSet<>(Arrays::compare);
    expected.addAll(rows);
    try (sorter) {
      rows.forEach(sorter::add);
      Rows sorted = sorter.sorted();
      long[] row = new long[width];
      for (long[] next : expected) {
        assertThat(sorted.next(row)).isTrue();
        assertThat(row).isEqualTo(next);
      }
      assertThat(sorted.next(row)).isFalse();
    }
  }
}
