package io.quadrille.internal.exec;

import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import org.jspecify.annotations.Nullable;

/** Every stored node. */
public final class NodeScan extends Operator {
  private final IdReader ids;
  private final long[] nodes = new long[IdRows.CAPACITY];
  private final Batch out;
  private @Nullable NodeCursor cursor;
  private boolean ended;

  public NodeScan(Execution execution, int slot) {
    this.ids = execution.ids();
    this.out = new Batch(execution.width());
    out.columns[slot] = nodes;
  }

  @Override
  public @Nullable Batch next() {
    if (cursor == null) {
      cursor = ids.nodes();
    }
    out.size = ended ? 0 : cursor.next(nodes);
    ended = out.size == 0;
    return ended ? null : out;
  }

  @Override
  protected void release() {
    if (cursor != null) {
      cursor.close();
    }
  }
}
