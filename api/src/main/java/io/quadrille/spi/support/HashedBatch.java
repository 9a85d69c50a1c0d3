package io.quadrille.spi.support;

import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * A batch of a load with the hash of each term. Terms count from 0, four to a quad. Hashing is the
 * one part of numbering terms that needs no dictionary, so the thread that reads can do it.
 */
public final class HashedBatch {
  /** In place of a hash: the quad has no label. */
  public static final long ABSENT = -1;

  /** In place of a hash: the quad before has the same term here, as quads of a file often do. */
  public static final long REPEATED = -2;

  public static final int TERMS_PER_QUAD = 4;

  /** Hashes an encoded term to a number that is not negative. */
  public interface Hasher {
    long of(byte[] bytes, int offset, int length);
  }

  private final QuadBatch batch;
  private final long[] hashes;

  public HashedBatch(QuadBatch batch, Hasher hasher) {
    this.batch = batch;
    this.hashes = new long[batch.size() * TERMS_PER_QUAD];
    for (int term = 0; term < hashes.length; term++) {
      hashes[term] = hash(term, hasher);
    }
  }

  /** As {@link ReadAhead#forEachBatch}, with the terms hashed as they are read. */
  public static void forEach(QuadSource source, Hasher hasher, Consumer<HashedBatch> action) {
    Queue<HashedBatch> hashed = new ConcurrentLinkedQueue<>();
    QuadSource hashing =
        new QuadSource() {
          @Override
          public boolean next(QuadBatch batch) {
            return source.next(batch) && hashed.add(new HashedBatch(batch, hasher));
          }

          @Override
          public void close() {}
        };
    ReadAhead.forEachBatch(hashing, batch -> action.accept(hashed.remove()));
  }

  public int terms() {
    return hashes.length;
  }

  public long hash(int term) {
    return hashes[term];
  }

  /** The encoded terms. */
  public byte[] bytes() {
    return batch.bytes();
  }

  public int offset(int term) {
    return batch.offset(term / TERMS_PER_QUAD, position(term));
  }

  public int length(int term) {
    return batch.length(term / TERMS_PER_QUAD, position(term));
  }

  private long hash(int term, Hasher hasher) {
    int offset = offset(term);
    int length = length(term);
    if (length == 0) {
      return ABSENT;
    }
    if (term >= TERMS_PER_QUAD && length == length(term - TERMS_PER_QUAD)) {
      int earlier = offset(term - TERMS_PER_QUAD);
      if (Arrays.equals(bytes(), offset, offset + length, bytes(), earlier, earlier + length)) {
        return REPEATED;
      }
    }
    return hasher.of(bytes(), offset, length);
  }

  private static Position position(int term) {
    return Position.ALL.get(term % TERMS_PER_QUAD);
  }
}
