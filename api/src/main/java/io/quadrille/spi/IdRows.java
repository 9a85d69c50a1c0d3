package io.quadrille.spi;

import java.util.Arrays;

/** A batch of matching quads, as columns of ids. It starts small, so short queries stay cheap. */
public final class IdRows {
  /** The most rows in a batch. */
  public static final int CAPACITY = 1024;

  private static final int INITIAL_CAPACITY = 16;

  private int[] probes = new int[INITIAL_CAPACITY];
  private long[] subjects = new long[INITIAL_CAPACITY];
  private long[] predicates = new long[INITIAL_CAPACITY];
  private long[] objects = new long[INITIAL_CAPACITY];
  private long[] labels = new long[INITIAL_CAPACITY];
  private int size;

  public IdRows() {}

  /** Appends a quad that fits the probe with this index. The batch must not be full. */
  public void add(int probe, long subject, long predicate, long object, long label) {
    int row = size;
    if (row == probes.length) {
      grow();
    }
    probes[row] = probe;
    subjects[row] = subject;
    predicates[row] = predicate;
    objects[row] = object;
    labels[row] = label;
    size = row + 1;
  }

  public boolean isFull() {
    return size == CAPACITY;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** For each row, the index of its probe. Not a copy, and valid until the next change. */
  public int[] probes() {
    return probes;
  }

  /** For each row, the id at a position. Not a copy, and valid until the next change. */
  public long[] column(Position position) {
    return switch (position) {
      case SUBJECT -> subjects;
      case PREDICATE -> predicates;
      case OBJECT -> objects;
      case LABEL -> labels;
    };
  }

  private void grow() {
    if (isFull()) {
      throw new IllegalStateException("A batch holds at most " + CAPACITY + " rows");
    }
    int capacity = Math.min(CAPACITY, size * 4);
    probes = Arrays.copyOf(probes, capacity);
    subjects = Arrays.copyOf(subjects, capacity);
    predicates = Arrays.copyOf(predicates, capacity);
    objects = Arrays.copyOf(objects, capacity);
    labels = Arrays.copyOf(labels, capacity);
  }
}
