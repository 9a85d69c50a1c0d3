package io.quadrille.internal.exec;

/** Keeps the first row for each key, as the rows stream by. */
public final class Distinct extends Select {
  private final KeyedRows seen;

  public Distinct(Execution execution, Operator input, int[] keys, int[] carried) {
    this(execution, input, new KeyedRows(execution, keys, keys), carried);
  }

  private Distinct(Execution execution, Operator input, KeyedRows seen, int[] carried) {
    super(execution, input, (batch, passing) -> selectUnseen(seen, batch, passing), carried);
    this.seen = seen;
  }

  private static int selectUnseen(KeyedRows seen, Batch batch, int[] passing) {
    seen.expect(batch);
    int count = 0;
    for (int row = 0; row < batch.size; row++) {
      if (seen.addIfAbsent(batch, row) == KeyedRows.NO_ROW) {
        passing[count++] = row;
      }
    }
    return count;
  }

  @Override
  protected void release() {
    seen.release();
  }
}
