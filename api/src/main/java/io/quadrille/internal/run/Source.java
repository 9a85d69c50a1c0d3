package io.quadrille.internal.run;

import io.quadrille.ClosedException;
import io.quadrille.spi.Snapshot;

/** Where a query gets its snapshot. */
public interface Source {
  /** A snapshot for one query. */
  Snapshot acquire();

  /** Takes back a snapshot that this gave. */
  void release(Snapshot snapshot);

  /** Whether a snapshot that this gave may hold quads with the system label. */
  boolean hasSystemQuads(Snapshot snapshot);

  /** Throws {@link ClosedException} if this can no longer be read. */
  void checkOpen();
}
