package io.quadrille.kv.internal.dictionary;

import io.quadrille.InvalidDataException;
import io.quadrille.kv.internal.spill.SpillFile;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.kv.internal.table.TableEditor;
import io.quadrille.spi.IdReader;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The hashes of the terms that one write adds. They wait here so that the stored table is merged
 * once, in order, and not at a random page for each term.
 *
 * <p>The leading byte of a hash picks a shard, an open-addressed table whose slots hold the other
 * 32 bits over the term's number within this write. A shard that outgrows its share of the heap
 * moves to a mapped file.
 */
final class NewHashes implements AutoCloseable {
  private static final int SHARDS = 1 << (TermHash.BITS - Integer.SIZE);
  private static final long MAX_TERMS = 0xffff_ffffL;
  private static final int FIRST_SLOTS = 8;

  private final Workspace workspace;
  private final long idBefore;
  private final int maxHeapSlots;
  private final @Nullable LongBuffer[] shards = new LongBuffer[SHARDS];
  private final int[] sizes = new int[SHARDS];
  private @Nullable SpillFile file;

  NewHashes(Workspace workspace, long firstId) {
    this.workspace = workspace;
    this.idBefore = firstId - 1;
    this.maxHeapSlots = Math.max(FIRST_SLOTS, workspace.bufferBytes() / Long.BYTES * 2 / SHARDS);
  }

  /** The id with this hash that passes the test, or {@link IdReader#NONE}. */
  long find(long hash, LongPredicate isWanted) {
    LongBuffer shard = shards[(int) (hash >>> 32)];
    if (shard != null) {
      int mask = shard.capacity() - 1;
      long value;
      for (int slot = home((int) hash, shard);
          (value = shard.get(slot)) != 0;
          slot = (slot + 1) & mask) {
        if ((int) (value >>> 32) == (int) hash && isWanted.test(id(value))) {
          return id(value);
        }
      }
    }
    return IdReader.NONE;
  }

  /** The first slot that {@link #find} reads. */
  long peek(long hash) {
    LongBuffer shard = shards[(int) (hash >>> 32)];
    return shard == null ? 0 : shard.get(home((int) hash, shard));
  }

  void add(long hash, long id) {
    if (id - idBefore > MAX_TERMS) {
      throw new InvalidDataException(
          "One commit can add at most " + MAX_TERMS + " new terms; load the data in parts");
    }
    int index = (int) (hash >>> 32);
    LongBuffer shard = shards[index];
    if (shard == null || sizes[index] >= shard.capacity() / 4 * 3) {
      shard = grown(shard);
      shards[index] = shard;
    }
    place(shard, hash << 32 | (id - idBefore));
    sizes[index]++;
  }

  /** Inserts every hash and id into the stored table. */
  void mergeInto(TableEditor table) {
    long[] row = new long[2];
    for (int index = 0; index < SHARDS; index++) {
      LongBuffer shard = shards[index];
      if (shard != null) {
        workspace.checkpoint().run();
        for (long flipped : sortedWithSignFlipped(shard, sizes[index])) {
          row[0] = (long) index << 32 | (flipped ^ Long.MIN_VALUE) >>> 32;
          row[1] = id(flipped);
          table.find(row);
          table.put(row);
        }
      }
    }
    table.finish();
  }

  @Override
  public void close() {
    Arrays.fill(shards, null);
    if (file != null) {
      file.close();
      file = null;
    }
  }

  private long id(long value) {
    return idBefore + (value & MAX_TERMS);
  }

  private LongBuffer grown(@Nullable LongBuffer old) {
    if (old == null) {
      return LongBuffer.allocate(FIRST_SLOTS);
    }
    int slots = 2 * old.capacity();
    LongBuffer shard = slots <= maxHeapSlots ? LongBuffer.allocate(slots) : file().allocate(slots);
    for (int slot = 0; slot < old.capacity(); slot++) {
      if (old.get(slot) != 0) {
        place(shard, old.get(slot));
      }
    }
    return shard;
  }

  private SpillFile file() {
    if (file == null) {
      file = new SpillFile(workspace.directory());
    }
    return file;
  }

  /** Slots go by leading bits, so a shard is nearly sorted and grows in one sequential pass. */
  private static int home(int hash, LongBuffer shard) {
    return (int) ((Integer.toUnsignedLong(hash) * shard.capacity()) >>> 32);
  }

  private static void place(LongBuffer shard, long value) {
    int mask = shard.capacity() - 1;
    int slot = home((int) (value >>> 32), shard);
    while (shard.get(slot) != 0) {
      slot = (slot + 1) & mask;
    }
    shard.put(slot, value);
  }

  /** Flipping the sign makes a signed sort an unsigned one. */
  private static long[] sortedWithSignFlipped(LongBuffer shard, int size) {
    long[] values = new long[size];
    for (int slot = 0, count = 0; count < size; slot++) {
      if (shard.get(slot) != 0) {
        // An insertion sort, since no value lies further from its place than its probe was long.
        long value = shard.get(slot) ^ Long.MIN_VALUE;
        int at = count++;
        for (; at > 0 && values[at - 1] > value; at--) {
          values[at] = values[at - 1];
        }
        values[at] = value;
      }
    }
    return values;
  }
}
