package io.quadrille.internal.exec;

import io.quadrille.spi.support.Prefetch;
import java.util.Arrays;

/**
 * Held rows that can be found by key. An open-addressed table points to one row for each distinct
 * key, and the other rows of that key are chained to it, so a common key slows no other.
 */
final class KeyedRows {
  static final int NO_ROW = -1;

  private static final int INITIAL_BUCKETS = 32;
  private static final int CACHED_BUCKETS = 1 << 16;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final HeldRows held;
  private final int[] keys;
  // Both hold row numbers plus one, so that a fresh array means "no row".
  private int[] buckets = new int[INITIAL_BUCKETS];
  private int[] sameKey = {};
  private int distinctKeys;

  /** The held slots include the keys. */
  KeyedRows(Execution execution, int[] keys, int[] slots) {
    this.held = new HeldRows(execution, slots);
    this.keys = keys;
  }

  Batch rows() {
    return held.rows;
  }

  int size() {
    return held.size();
  }

  int distinctKeys() {
    return distinctKeys;
  }

  /** Makes room for the keys of a batch in one step, and fetches their buckets. */
  void expect(Batch batch) {
    held.makeRoom(batch.size);
    if (distinctKeys + batch.size > buckets.length / 2) {
      rehash(4 * Integer.highestOneBit(distinctKeys + batch.size - 1));
    }
    prefetch(batch);
  }

  /** Fetches what finding the keys of a batch will read, if the table is too large to be cached. */
  void prefetch(Batch batch) {
    if (buckets.length > CACHED_BUCKETS && keys.length > 0) {
      long[] heldKeys = held.rows.columns[keys[0]];
      int read = 0;
      for (int row = 0; row < batch.size; row++) {
        read += (int) heldKeys[Math.max(0, buckets[home(batch, row)] - 1)];
      }
      Prefetch.keep(read);
    }
  }

  /** A held row with the key of this row of the batch, or {@link #NO_ROW}. */
  int find(Batch batch, int row) {
    return buckets[bucketOf(batch, row)] - 1;
  }

  /** Another held row with the key of this one, or {@link #NO_ROW} after the last. */
  int nextWithSameKey(int row) {
    return row < sameKey.length ? sameKey[row] - 1 : NO_ROW;
  }

  /** Adds the row if its key is new and returns {@link #NO_ROW}, or else returns that key's row. */
  int addIfAbsent(Batch batch, int row) {
    int bucket = bucketOf(batch, row);
    if (buckets[bucket] != 0) {
      return buckets[bucket] - 1;
    }
    buckets[bucket] = held.add(batch, row) + 1;
    if (++distinctKeys > buckets.length / 2) {
      rehash(2 * buckets.length);
    }
    return NO_ROW;
  }

  /** Adds every remaining row of an operator. */
  void addAll(Operator source) {
    for (Batch batch = source.next(); batch != null; batch = source.next()) {
      expect(batch);
      for (int row = 0; row < batch.size; row++) {
        int first = addIfAbsent(batch, row);
        if (first != NO_ROW) {
          chain(first, held.add(batch, row));
        }
      }
    }
  }

  /** Overwrites a held row with one of the same key. */
  void replace(int target, Batch batch, int row) {
    held.set(target, batch, row);
  }

  void reserve(long bytes) {
    held.reserve(bytes);
  }

  void release() {
    held.release();
  }

  private void chain(int first, int added) {
    if (added >= sameKey.length) {
      int larger = 2 * added;
      held.reserve((long) (larger - sameKey.length) * Integer.BYTES);
      sameKey = Arrays.copyOf(sameKey, larger);
    }
    sameKey[added] = sameKey[first];
    sameKey[first] = added + 1;
  }

  /** The bucket that has the row's key, or the empty one where it belongs. */
  private int bucketOf(Batch batch, int row) {
    int mask = buckets.length - 1;
    int bucket = home(batch, row);
    while (buckets[bucket] != 0 && !hasKey(buckets[bucket] - 1, batch, row)) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private int home(Batch batch, int row) {
    long hash = 0;
    // One key is the rule, and a loop costs more to set up than it takes to hash.
    if (keys.length == 1) {
      hash = batch.columns[keys[0]][row] * GOLDEN_RATIO;
    } else {
      for (int key : keys) {
        hash = (Long.rotateLeft(hash, 29) + batch.columns[key][row]) * GOLDEN_RATIO;
      }
    }
    return (int) (hash >>> Long.numberOfLeadingZeros(buckets.length - 1));
  }

  private boolean hasKey(int heldRow, Batch batch, int row) {
    if (keys.length == 1) {
      return held.rows.columns[keys[0]][heldRow] == batch.columns[keys[0]][row];
    }
    for (int key : keys) {
      if (held.rows.columns[key][heldRow] != batch.columns[key][row]) {
        return false;
      }
    }
    return true;
  }

  private void rehash(int length) {
    int[] old = buckets;
    held.reserve((long) (length - old.length) * Integer.BYTES);
    buckets = new int[length];
    // Buckets go by the leading bits of the hash, so the new ones are written nearly in order.
    for (int entry : old) {
      if (entry != 0) {
        int bucket = home(held.rows, entry - 1);
        while (buckets[bucket] != 0) {
          bucket = (bucket + 1) & (length - 1);
        }
        buckets[bucket] = entry;
      }
    }
  }
}
