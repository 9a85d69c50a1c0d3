package io.quadrille.kv.internal.rocksdb;

import io.quadrille.AbortedException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIteratorInterface;

/**
 * Reads all that an iterator can reach. It cannot step over a damaged block, so ever greater keys
 * are tried until a seek lands beyond the block, and what that skipped is read backwards.
 */
final class DamagedScan {
  /** Keys are padded to this length, so that the first tries are the least of steps. */
  private static final int MIN_PROBE_BYTES = 8;

  private final RocksIteratorInterface iterator;
  private final Supplier<byte[]> key;
  private final Consumer<byte[]> found;
  private final Consumer<RocksDBException> damaged;
  private final BitSet spacesWithGaps = new BitSet();
  private byte[] last = {0};

  /** Gives each key to {@code found} while the iterator is at it. */
  DamagedScan(
      RocksIteratorInterface iterator,
      Supplier<byte[]> key,
      Consumer<byte[]> found,
      Consumer<RocksDBException> damaged) {
    this.iterator = iterator;
    this.key = key;
    this.found = found;
    this.damaged = damaged;
  }

  /** Returns the codes of the spaces that may have lost entries. */
  BitSet run() {
    iterator.seekToFirst();
    do {
      for (; iterator.isValid(); iterator.next()) {
        last = key.get();
        found.accept(last);
      }
    } while (metDamage() && passDamage());
    return spacesWithGaps;
  }

  private boolean metDamage() {
    try {
      iterator.status();
      return false;
    } catch (RocksDBException e) {
      damaged.accept(e);
      return true;
    }
  }

  /** Moves to an entry beyond the damage, and says whether there is one. */
  private boolean passDamage() {
    byte[] beyond = seekBeyond();
    if (beyond == null) {
      iterator.seekToLast();
    } else {
      iterator.prev();
    }
    int gapEnd = beyond == null ? 0xff : beyond[0] & 0xff;
    for (; iterator.isValid() && Arrays.compareUnsigned(key.get(), last) > 0; iterator.prev()) {
      gapEnd = key.get()[0] & 0xff;
      found.accept(key.get());
    }
    spacesWithGaps.set(last[0] & 0xff, gapEnd + 1);
    if (beyond != null) {
      last = beyond;
      iterator.seek(beyond);
    }
    return beyond != null;
  }

  private byte @Nullable [] seekBeyond() {
    byte[] padded = Arrays.copyOf(last, Math.max(MIN_PROBE_BYTES, last.length + 1));
    for (int place = padded.length - 1; place >= 0; place--) {
      AbortedException.throwIfInterrupted();
      byte[] probe = Arrays.copyOf(padded, place + 1);
      while (++probe[place] != 0) {
        iterator.seek(probe);
        if (iterator.isValid()) {
          return key.get();
        }
      }
    }
    return null;
  }
}
