package io.quadrille.internal.exec;

import io.quadrille.AbortedException;
import io.quadrille.spi.Budget;
import java.util.Arrays;

/** Rows that an operator holds, charged to the query's budget. */
final class HeldRows {
  private static final int INITIAL_CAPACITY = 16;
  private static final int MAX_ROWS = 1 << 29;

  /** The rows, as a batch of any size. Its columns are replaced as they grow. */
  final Batch rows;

  private final Budget budget;
  private final int[] slots;
  private int capacity;
  private long reserved;

  HeldRows(Execution execution, int[] slots) {
    this.budget = execution.budget();
    this.slots = slots;
    this.rows = new Batch(execution.width());
  }

  int size() {
    return rows.size;
  }

  /** Appends a row of a batch, and returns its number here. */
  int add(Batch batch, int row) {
    makeRoom(1);
    set(rows.size, batch, row);
    return rows.size++;
  }

  void makeRoom(int more) {
    if (rows.size + more > capacity) {
      grow(rows.size + more);
    }
  }

  void set(int target, Batch batch, int row) {
    if (slots.length == 1) {
      rows.columns[slots[0]][target] = batch.columns[slots[0]][row];
      return;
    }
    for (int slot : slots) {
      rows.columns[slot][target] = batch.columns[slot][row];
    }
  }

  /** Keeps only the first {@code count} of the listed rows, in that order. */
  void retain(int[] order, int count) {
    for (int slot : slots) {
      long[] column = rows.columns[slot];
      long[] kept = new long[count];
      Arrays.setAll(kept, i -> column[order[i]]);
      System.arraycopy(kept, 0, column, 0, count);
    }
    rows.size = count;
  }

  /** Charges memory that lives as long as these rows. */
  void reserve(long bytes) {
    budget.reserve(bytes);
    reserved += bytes;
  }

  void release() {
    budget.release(reserved);
    reserved = 0;
  }

  private void grow(int needed) {
    if (needed > MAX_ROWS) {
      throw new AbortedException(
          AbortedException.Reason.MEMORY,
          "An operator cannot hold more than " + MAX_ROWS + " rows");
    }
    int larger = Math.max(INITIAL_CAPACITY, 2 * Integer.highestOneBit(needed - 1));
    reserve((long) (larger - capacity) * Math.max(1, slots.length) * Long.BYTES);
    for (int slot : slots) {
      rows.columns[slot] =
          capacity == 0 ? new long[larger] : Arrays.copyOf(rows.columns[slot], larger);
    }
    capacity = larger;
  }
}
