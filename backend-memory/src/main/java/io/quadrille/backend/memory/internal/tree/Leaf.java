package io.quadrille.backend.memory.internal.tree;

import java.util.Arrays;

/**
 * Sorted tuples, row by row in one array. The last one or two columns are left out while they are 0
 * in every row, so a quad without a label takes 12 bytes.
 */
final class Leaf extends Node {
  private static final int LEAST_WIDTH = 2;
  private static final int STRIDE = 8;

  private int[] cells;
  private int width;
  private int size;
  private int triples;

  Leaf(Owner owner) {
    this(owner, LEAST_WIDTH, 0);
  }

  private Leaf(Owner owner, int width, int capacity) {
    super(owner);
    this.width = width;
    this.cells = new int[capacity * width];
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

  /** The first row that does not precede the tuple, or the size. */
  int rowFor(long head, long tail) {
    // Counts smaller heads, in strides and then singly. Unlike the steps of a binary search, these
    // neither branch nor wait for each other, so the cache misses of a cold leaf overlap.
    int strides = 0;
    for (int row = STRIDE - 1; row < size; row += STRIDE) {
      strides += Tuples.oneIfLess(head(row), head);
    }
    int found = strides * STRIDE;
    for (int row = found, end = Math.min(size, found + STRIDE - 1); row < end; row++) {
      found += Tuples.oneIfLess(head(row), head);
    }
    while (tail != 0 && found < size && precedes(found, head, tail)) {
      found++;
    }
    return found;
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
    leaf.triples -= Tuples.isTriple(tail) ? 1 : 0;
    System.arraycopy(
        leaf.cells, (row + 1) * width, leaf.cells, row * width, (leaf.size - row) * width);
    return leaf;
  }

  /** A new leaf, of any size, that also has a sorted, non-empty run of absent tuples. */
  Leaf merged(TupleList run, int from, int to, Owner writer) {
    Leaf merged = new Leaf(writer, widthOf(run.tail(from)), size + to - from);
    int row = 0;
    for (int next = from; next < to; next++) {
      for (; row < size && precedes(row, run.head(next), run.tail(next)); row++) {
        merged.insert(merged.size, head(row), tail(row));
      }
      merged.insert(merged.size, run.head(next), run.tail(next));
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

  private Leaf append(Leaf source, int from, int to) {
    for (int row = from; row < to; row++) {
      insert(size, source.head(row), source.tail(row));
    }
    return this;
  }

  private void insert(int row, long head, long tail) {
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
