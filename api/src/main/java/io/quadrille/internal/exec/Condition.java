package io.quadrille.internal.exec;

import io.quadrille.spi.IdReader;
import java.util.Arrays;

/** A test that looks at a whole batch. */
public interface Condition {
  /** Writes the numbers of the rows that pass, in order, and returns how many there are. */
  int select(Batch batch, int[] passing);

  static Condition isBound(int slot) {
    return (batch, passing) -> boundRows(batch.columns[slot], batch.size, passing);
  }

  static Condition isStored(Execution execution, int slot) {
    return (batch, passing) -> {
      long[] nodes = Arrays.copyOf(batch.columns[slot], batch.size);
      execution.ids().retainNodes(nodes, nodes.length);
      return boundRows(nodes, nodes.length, passing);
    };
  }

  static Condition areEqual(int left, int right) {
    return (batch, passing) -> {
      int count = 0;
      for (int row = 0; row < batch.size; row++) {
        if (batch.columns[left][row] == batch.columns[right][row]) {
          passing[count++] = row;
        }
      }
      return count;
    };
  }

  private static int boundRows(long[] column, int size, int[] passing) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (column[row] != IdReader.NONE) {
        passing[count++] = row;
      }
    }
    return count;
  }
}
