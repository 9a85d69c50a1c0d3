package io.quadrille.spi;

/**
 * A batch of id patterns of one shape. Each position is open in all of them, fixed to one id for
 * all, or varies from probe to probe. Only a label is ever {@link IdReader#NONE}.
 */
public final class Probes {
  private static final long[][] NO_COLUMNS = new long[4][];

  private final long[] fixed;
  private final long[][] columns;
  private final int size;

  private Probes(long[] fixed, long[][] columns, int size) {
    this.fixed = fixed;
    this.columns = columns;
    this.size = size;
  }

  /** One probe. A position is an id or {@link IdReader#ANY}. */
  public static Probes of(long subject, long predicate, long object, long label) {
    return new Probes(new long[] {subject, predicate, object, label}, NO_COLUMNS, 1);
  }

  /**
   * A batch of {@code size} probes that differ at a position. The array is not copied, and holds no
   * {@link IdReader#ANY}.
   */
  public Probes varying(Position position, long[] ids, int size) {
    long[][] changed = columns.clone();
    changed[position.index()] = ids;
    return new Probes(fixed, changed, size);
  }

  /** The number of probes: at least 1, and from the engine at most {@link IdRows#CAPACITY}. */
  public int size() {
    return size;
  }

  /** Whether the position is fixed or varies, rather than being open. */
  public boolean isBound(Position position) {
    return varies(position) || fixed[position.index()] != IdReader.ANY;
  }

  public boolean varies(Position position) {
    return columns[position.index()] != null;
  }

  /** What one probe asks for at a position: an id, or {@link IdReader#ANY}. */
  public long id(Position position, int probe) {
    long[] column = columns[position.index()];
    return column == null ? fixed[position.index()] : column[probe];
  }
}
