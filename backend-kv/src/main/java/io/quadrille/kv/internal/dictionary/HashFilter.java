package io.quadrille.kv.internal.dictionary;

import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.spill.Rows;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import org.jspecify.annotations.Nullable;

/**
 * Spares a large write most of its seeks for terms that are new. Once those seeks have cost about
 * as much as reading the whole table of hashes, it does so, and keeps one bit for each range of
 * hashes.
 */
final class HashFilter {
  /** The rows that can be read in order in the time of one seek. */
  private static final int ROWS_PER_SEEK = 128;

  private static final int FEWEST_SEEKS = 64;
  private static final int BITS_PER_TERM = 32;

  private final Seeker seeker;
  private final Workspace workspace;
  private final long storedTerms;
  private long @Nullable [] bits;
  private int shift;
  private long fruitlessSeeks;

  /** A filter for a table of at most so many terms, which must not change while it is in use. */
  HashFilter(Seeker seeker, Workspace workspace, long storedTerms) {
    this.seeker = seeker;
    this.workspace = workspace;
    this.storedTerms = storedTerms;
  }

  boolean mayBeStored(long hash) {
    return bits == null || (bits[(int) (hash >>> shift >>> 6)] & 1L << (hash >>> shift)) != 0;
  }

  /** Notes that a term was sought in vain. */
  void missed() {
    if (bits == null && ++fruitlessSeeks >= FEWEST_SEEKS + storedTerms / ROWS_PER_SEEK) {
      bits = read();
    }
  }

  private long[] read() {
    long wanted = Math.min(storedTerms * BITS_PER_TERM, (long) workspace.bufferBytes() * Byte.SIZE);
    long size = Long.highestOneBit(Math.max(Long.SIZE, wanted));
    shift = TermHash.BITS - Long.numberOfTrailingZeros(size);
    long[] set = new long[(int) (size / Long.SIZE)];
    Rows rows = TableCursor.rows(seeker, Table.HASHES, workspace.checkpoint());
    for (long[] row = new long[Table.HASHES.width()]; rows.next(row); ) {
      set[(int) (row[0] >>> shift >>> 6)] |= 1L << (row[0] >>> shift);
    }
    return set;
  }
}
