package io.quadrille.sparql.internal.limits;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;

/** Rows that their reader holds, so many at a time, and that are charged for as long. */
final class HeldRows extends WatchedRows {
  private final Allowance.Charge charge;
  private final Sizes sizes;
  private final long atOnce;
  private long count;

  HeldRows(
      CloseableIteration<BindingSet> rows,
      Allowance allowance,
      Allowance.Charge charge,
      Sizes sizes,
      long atOnce) {
    super(rows, allowance);
    this.charge = charge;
    this.sizes = sizes;
    this.atOnce = atOnce;
  }

  @Override
  public BindingSet next() {
    BindingSet row = super.next();
    if (count++ % atOnce == 0) {
      charge.close();
    }
    charge.add(sizes.of(row));
    return row;
  }

  @Override
  public void close() {
    try (charge) {
      super.close();
    }
  }
}
