package io.quadrille.sparql.internal.limits;

import io.quadrille.AbortedException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;

/** Rows that stop at the deadline, and that an interrupt fails rather than ends. */
class WatchedRows implements CloseableIteration<BindingSet> {
  private final CloseableIteration<BindingSet> rows;
  private final Allowance allowance;

  WatchedRows(CloseableIteration<BindingSet> rows, Allowance allowance) {
    this.rows = rows;
    this.allowance = allowance;
  }

  @Override
  public final boolean hasNext() {
    allowance.step();
    if (rows.hasNext()) {
      return true;
    }
    AbortedException.throwIfInterrupted();
    return false;
  }

  @Override
  public BindingSet next() {
    return rows.next();
  }

  @Override
  public void close() {
    rows.close();
  }
}
