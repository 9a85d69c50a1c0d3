package io.quadrille.backend.memory;

import io.quadrille.ClosedException;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Probes;

/** Reads the range of each probe in turn, and resumes wherever a full batch stopped it. */
final class QuadScan implements IdCursor {
  /** The probes whose leaves are fetched together. They must stay cached until they are read. */
  private static final int STRIDE = 64;

  private final MemoryReader reader;
  private final Budget budget;
  private final Ranges ranges;
  private final int probes;
  private IndexRange range;
  private int probe;
  private boolean closed;

  QuadScan(MemoryReader reader, Probes probes, Budget budget) {
    this.reader = reader;
    this.budget = budget;
    this.ranges = new Ranges(reader.state(), probes);
    this.probes = probes.size();
    this.range = start();
  }

  @Override
  public boolean next(IdRows rows) {
    if (closed) {
      throw new ClosedException("The cursor is closed");
    }
    reader.checkOpen();
    rows.clear();
    while (probe < probes && range.drainTo(rows, probe, budget)) {
      if (++probe < probes) {
        range = start();
      }
    }
    return rows.size() > 0;
  }

  @Override
  public void close() {
    closed = true;
  }

  private IndexRange start() {
    if (probe % STRIDE == 0 && probes - probe > 1) {
      ranges.prefetch(probe, Math.min(probes, probe + STRIDE));
    }
    IndexRange next = ranges.forProbe(probe);
    next.rewind();
    return next;
  }
}
