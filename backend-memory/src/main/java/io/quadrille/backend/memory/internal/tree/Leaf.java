package io.quadrille.backend.memory.internal.tree;

import java.util.Arrays;

/**
 * Sorted tuples, row by row in one array. The last one or two columns are left out while they are 0
 * in every row, so a quad without a label takes 12 bytes.
 */
final class Leaf extends Node {
  private static final int LEAST_WIDTH = 2;
  private static final int STRIDE = 8;
  private static final int LONGEST_STRIDE = STRIDE * STRIDE;
  private static final int MAX_NOTED_ROWS = 0xff;
  private static final long ONE_IN_EACH_BYTE = 0x0101_0101_0101_0101L;

  private int[] cells;
  private int width;
  private int size;
  private int triples;

  /**
   * If not 0, byte k counts the rows whose first column is at most {@link #firstLeading} + k, and
   * the last byte counts all. A search then starts at its row, and reads no other part of the
   * cells.
   */
  private long ends;

  private int firstLeading;

  Leaf(Owner owner) {
    this(owner, LEAST_WIDTH, 0);
  }

  private Leaf(Owner owner, int width, int capacity) {
    super(owner);
    this.width = width;
    this.cells = new int[capacity * width];
  }

  /** A leaf of just the size for a sorted run. */
  static Leaf of(TupleList run, int from, int to, Owner owner) {
    long tails = 0;
    for (int next = from; next < to; next++) {
      tails |= run.tail(next);
    }
    Leaf leaf = new Leaf(owner, widthOf(tails), to - from);
    for (int next = from; next < to; next++) {
      leaf.set(leaf.size, run.head(next), run.tail(next));
    }
    return leaf;
  }

  @Override
  int size() {
    return size;
  }

  @Override
  long tupleCount() {
    return size;
  }

  @Override
  long tripleCount() {
    return triples;
  }

  @Override
  long head(int row) {
    int at = row * width;
    return Tuples.pair(cells[at], cells[at + 1]);
  }

  @Override
  long tail(int row) {
    return Tuples.pair(cell(row, 2), cell(row, 3));
  }

  int cell(int row, int column) {
    return column < width ? cells[row * width + column] : 0;
  }

  /** Notes where each value of the first column ends, if they are few. For the leaf's owner. */
  void noteEnds() {
    if (size > 0 && size <= MAX_NOTED_ROWS && cell(size - 1, 0) - cells[0] < Long.BYTES) {
      firstLeading = cells[0];
      ends = 0;
      for (int row = 0; row < size; row++) {
        ends += ONE_IN_EACH_BYTE << ((cells[row * width] - firstLeading) * Byte.SIZE);
      }
    }
  }

  /** Reads the cells that a seek for this head is likely to. */
  int prefetch(long head) {
    int from = rowsBefore(Tuples.left(head)) * width;
    int last = Math.max(from, rowsUpTo(Tuples.left(head)) * width - 1);
    return from == size * width ? 0 : cells[from] + cells[(from + last) >>> 1] + cells[last];
  }

  /** The first row that does not precede the tuple, or the size. */
  int rowFor(long head, long tail) {
    // Counts smaller heads, in ever shorter strides. Unlike the steps of a binary search, these
    // neither branch nor wait for each other, so the cache misses of a cold leaf overlap.
    int found = rowsBefore(Tuples.left(head));
    int end = rowsUpTo(Tuples.left(head));
    for (int stride = LONGEST_STRIDE; stride > 0; stride /= STRIDE) {
      int smaller = 0;
      for (int row = found + stride - 1; row < end; row += stride) {
        smaller += Tuples.oneIfLess(head(row), head);
      }
      found += smaller * stride;
      end = Math.min(end, found + stride - 1);
    }
    return tail == 0 ? found : rowAmongEqualHeads(head, tail, found);
  }

  boolean precedes(int row, long head, long tail) {
    long own = head(row);
    return own < head || (own == head && tail(row) < tail);
  }

  /** This leaf or the writer's copy of it, with a tuple that was absent. */
  Leaf with(long head, long tail, Owner writer) {
    int row = rowFor(head, tail);
    if (holds(row, head, tail)) {
      throw new IllegalStateException("The tuple is already in the tree");
    }
    Leaf leaf = owner == writer ? this : copy(size + 1, writer);
    leaf.insert(row, head, tail);
    return leaf;
  }

  /** This leaf or the writer's copy of it, without a tuple that was present. */
  Leaf without(long head, long tail, Owner writer) {
    int row = rowFor(head, tail);
    if (!holds(row, head, tail)) {
      throw new IllegalStateException("The tuple is not in the tree");
    }
    Leaf leaf = owner == writer ? this : copy(size, writer);
    leaf.size--;
    leaf.ends = 0;
    leaf.triples -= Tuples.isTriple(tail) ? 1 : 0;
    System.arraycopy(
        leaf.cells, (row + 1) * width, leaf.cells, row * width, (leaf.size - row) * width);
    return leaf;
  }

  /** A new leaf, of any size, that also has a sorted, non-empty run of absent tuples. */
  Leaf merged(TupleList run, int from, int to, Owner writer) {
    Leaf merged = new Leaf(writer, Math.max(width, widthOf(run.tail(from))), size + to - from);
    int row = 0;
    for (int next = from; next < to; next++) {
      int end = row;
      while (end < size && precedes(end, run.head(next), run.tail(next))) {
        end++;
      }
      merged.append(this, row, end).insert(merged.size, run.head(next), run.tail(next));
      row = end;
    }
    return merged.append(this, row, size);
  }

  @Override
  Leaf slice(int from, int to, Owner writer) {
    return new Leaf(writer, widthOf(tail(from)), to - from).append(this, from, to);
  }

  @Override
  Leaf concat(Node next, Owner writer) {
    return new Leaf(writer, widthOf(tail(0)), size + next.size())
        .append(this, 0, size)
        .append((Leaf) next, 0, next.size());
  }

  /** At most as many rows as lead with a smaller value. */
  private int rowsBefore(int leading) {
    return ends == 0 || leading <= firstLeading ? 0 : rowsUpTo(leading - 1);
  }

  /** At least as many rows as lead with this value or a smaller one. */
  private int rowsUpTo(int leading) {
    int offset = Math.max(0, Math.min(leading - firstLeading, Long.BYTES - 1));
    return ends == 0 ? size : (int) (ends >>> (offset * Byte.SIZE)) & MAX_NOTED_ROWS;
  }

  private int rowAmongEqualHeads(long head, long tail, int first) {
    int found = first;
    while (found + STRIDE < size && precedes(found + STRIDE, head, tail)) {
      found += STRIDE;
    }
    while (found < size && precedes(found, head, tail)) {
      found++;
    }
    return found;
  }

  private boolean holds(int row, long head, long tail) {
    return row < size && head(row) == head && tail(row) == tail;
  }

  private Leaf copy(int capacity, Owner writer) {
    Leaf copy = new Leaf(writer, width, capacity);
    System.arraycopy(cells, 0, copy.cells, 0, size * width);
    copy.size = size;
    copy.triples = triples;
    return copy;
  }

  /** Appends rows for which there is room. */
  private Leaf append(Leaf source, int from, int to) {
    if (source.width == width && width < Tuples.COLUMNS) {
      System.arraycopy(source.cells, from * width, cells, size * width, (to - from) * width);
      size += to - from;
      triples += to - from;
      return this;
    }
    for (int row = from; row < to; row++) {
      insert(size, source.head(row), source.tail(row));
    }
    return this;
  }

  private void insert(int row, long head, long tail) {
    ends = 0;
    if (widthOf(tail) > width) {
      widen(widthOf(tail));
    }
    if (size * width == cells.length) {
      cells = Arrays.copyOf(cells, (size + size / 4 + 1) * width);
    }
    int at = row * width;
    if (row < size) {
      System.arraycopy(cells, at, cells, at + width, (size - row) * width);
    }
    set(row, head, tail);
  }

  /** Writes a new row, for which there is room. */
  private void set(int row, long head, long tail) {
    int at = row * width;
    cells[at] = Tuples.left(head);
    cells[at + 1] = Tuples.right(head);
    if (width > 2) {
      cells[at + 2] = Tuples.left(tail);
    }
    if (width > 3) {
      cells[at + 3] = Tuples.right(tail);
    }
    size++;
    triples += Tuples.isTriple(tail) ? 1 : 0;
  }

  private void widen(int newWidth) {
    int[] widened = new int[cells.length / width * newWidth];
    for (int row = 0; row < size; row++) {
      System.arraycopy(cells, row * width, widened, row * newWidth, width);
    }
    cells = widened;
    width = newWidth;
  }

  private static int widthOf(long tail) {
    if (!Tuples.isTriple(tail)) {
      return Tuples.COLUMNS;
    }
    return tail == 0 ? LEAST_WIDTH : LEAST_WIDTH + 1;
  }
}
