package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.table.Meta;
import io.quadrille.spi.Snapshot;
import java.util.function.BooleanSupplier;

/** How a store reads: the decoder that its snapshots share, and whether they take joins. */
public record Reads(Terms terms, boolean pushdown) {
  /**
   * A snapshot of what the link's transaction sees.
   *
   * @param storeClosed whether the store has been closed
   * @param release run once, when the snapshot is closed
   */
  public Snapshot snapshot(Link link, Meta meta, BooleanSupplier storeClosed, Runnable release) {
    return new SqlSnapshot(this, link, meta, storeClosed, release);
  }
}
