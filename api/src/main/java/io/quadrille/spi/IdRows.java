package io.quadrille.spi;

import java.util.Arrays;
import java.util.function.Predicate;

/** A batch of matching quads, as columns of ids. It starts small, so short queries stay cheap. */
public final class IdRows {
  /** The most rows in a batch. */
  public static final int CAPACITY = 1024;

  private static final int INITIAL_CAPACITY = 16;
  private static final long[] DROPPED = {};

  private int[] probes = new int[INITIAL_CAPACITY];
  private long[] subjects;
  private long[] predicates;
  private long[] objects;
  private long[] labels;
  private int size;
  private int wanted = CAPACITY;

  /** A batch that keeps every position. */
  public IdRows() {
    this(position -> true);
  }

  /** A batch that drops the ids at the positions that its reader has no use for. */
  public IdRows(Predicate<Position> isKept) {
    subjects = newColumn(isKept.test(Position.SUBJECT));
    predicates = newColumn(isKept.test(Position.PREDICATE));
    objects = newColumn(isKept.test(Position.OBJECT));
    labels = newColumn(isKept.test(Position.LABEL));
  }

  /** Appends a quad that fits the probe with this index. There is room for {@link #CAPACITY}. */
  public void add(int probe, long subject, long predicate, long object, long label) {
    int row = size;
    if (row == probes.length) {
      grow();
    }
    probes[row] = probe;
    set(subjects, row, subject);
    set(predicates, row, predicate);
    set(objects, row, object);
    set(labels, row, label);
    size = row + 1;
  }

  /** Whether to stop filling this batch: it has no room, or its reader wants no more for now. */
  public boolean isFull() {
    return size >= wanted;
  }

  /** Makes this batch full at so many rows, within 1 and {@link #CAPACITY}. For its reader. */
  public void want(long rows) {
    wanted = (int) Math.max(1, Math.min(rows, CAPACITY));
  }

  public int wanted() {
    return wanted;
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

  /**
   * For each row, the id at a position that is kept. Not a copy, and valid until the next change.
   */
  public long[] column(Position position) {
    return switch (position) {
      case SUBJECT -> subjects;
      case PREDICATE -> predicates;
      case OBJECT -> objects;
      case LABEL -> labels;
    };
  }

  private void grow() {
    if (size == CAPACITY) {
      throw new IllegalStateException("A batch holds at most " + CAPACITY + " rows");
    }
    probes = Arrays.copyOf(probes, 4 * size);
    subjects = grown(subjects);
    predicates = grown(predicates);
    objects = grown(objects);
    labels = grown(labels);
  }

  private static long[] newColumn(boolean kept) {
    return kept ? new long[INITIAL_CAPACITY] : DROPPED;
  }

  private static long[] grown(long[] column) {
    return column.length == 0 ? column : Arrays.copyOf(column, 4 * column.length);
  }

  private static void set(long[] column, int row, long id) {
    // A column that is dropped has no room.
    if (row < column.length) {
      column[row] = id;
    }
  }
}
