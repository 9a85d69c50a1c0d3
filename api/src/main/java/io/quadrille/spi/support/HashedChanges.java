package io.quadrille.spi.support;

import io.quadrille.AbortedException;
import io.quadrille.StorageException;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The changes of one commit as hashes, sorted outside the heap. Staging needs no lock, and fails
 * before the store is touched. One thread at a time may use it.
 */
public final class HashedChanges implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(HashedChanges.class.getName());
  private static final int QUAD_BYTES = 4 * Hash.BYTES;

  /** Terms repeat, so the latest are remembered, each in the one slot that its hash picks. */
  private static final int RECENT_TERMS = 1 << 16;

  private final ExternalSorter additions = new ExternalSorter();
  private final ExternalSorter removals = new ExternalSorter();

  /** Each term of the additions at least once, after its hash. */
  private final ExternalSorter terms = new ExternalSorter();

  private final MessageDigest sha256 = newDigest();
  private @Nullable Hash[] recent = new Hash[16];
  private long additionCount;
  private long removalCount;
  private long termBytes;

  public HashedChanges() {}

  public void stage(ChangeSet changes) {
    try (QuadSource added = QuadSource.of(changes.additions());
        QuadSource removed = QuadSource.of(changes.removals())) {
      QuadBatch batch = new QuadBatch();
      while (added.next(batch)) {
        add(batch);
      }
      while (removed.next(batch)) {
        AbortedException.throwIfInterrupted();
        removalCount += batch.size();
        for (int quad = 0; quad < batch.size(); quad++) {
          removals.add(key(batch, quad));
        }
      }
    }
  }

  public void add(QuadBatch batch) {
    AbortedException.throwIfInterrupted();
    additionCount += batch.size();
    if (additionCount > recent.length && recent.length < RECENT_TERMS) {
      recent = new Hash[RECENT_TERMS];
    }
    for (int quad = 0; quad < batch.size(); quad++) {
      byte[] key = key(batch, quad);
      additions.add(key);
      for (Position position : Position.ALL) {
        stageTerm(Hash.at(key, position.index() * Hash.BYTES), batch, quad, position);
      }
    }
  }

  /** How many additions there are, repeats included. */
  public long additionCount() {
    return additionCount;
  }

  public long removalCount() {
    return removalCount;
  }

  /** At least the size of the additions' distinct terms. */
  public long termBytes() {
    return termBytes;
  }

  /** Hands over each addition once, as its four hashes, in their order. */
  public void forEachAddition(int batchSize, Consumer<List<List<Hash>>> action) {
    inBatches(additions, batchSize, action);
  }

  public void forEachRemoval(int batchSize, Consumer<List<List<Hash>>> action) {
    inBatches(removals, batchSize, action);
  }

  /** Hands over the hash and the bytes of each of the additions' terms, once or more. */
  public void forEachTerm(BiConsumer<Hash, byte[]> action) {
    terms.sorted().forEachRemaining(record -> action.accept(Hash.at(record, 0), termIn(record)));
  }

  /** Finds the bytes of the additions' terms. It must be asked in the order of their hashes. */
  public Function<Hash, byte[]> termsInOrder() {
    Iterator<byte[]> sorted = terms.sorted();
    return hash -> {
      while (sorted.hasNext()) {
        byte[] record = sorted.next();
        if (Hash.at(record, 0).equals(hash)) {
          return termIn(record);
        }
      }
      throw new IllegalStateException("No term was staged for " + hash);
    };
  }

  @Override
  public void close() {
    try (additions;
        removals) {
      terms.close();
    } catch (StorageException e) {
      // This comes after the commit, and must not make it look failed.
      LOG.log(System.Logger.Level.WARNING, "A temporary file was not deleted", e);
    }
  }

  /** The four hashes of a quad, side by side. */
  private byte[] key(QuadBatch batch, int quad) {
    byte[] key = new byte[QUAD_BYTES];
    for (Position position : Position.ALL) {
      int length = batch.length(quad, position);
      if (length > 0) {
        sha256.update(batch.bytes(), batch.offset(quad, position), length);
        System.arraycopy(sha256.digest(), 0, key, position.index() * Hash.BYTES, Hash.BYTES);
      }
    }
    return key;
  }

  private void stageTerm(Hash hash, QuadBatch batch, int quad, Position position) {
    int slot = hash.hashCode() & (recent.length - 1);
    if (hash.isTerm() && !hash.equals(recent[slot])) {
      recent[slot] = hash;
      int length = batch.length(quad, position);
      termBytes += length;
      ByteBuffer record = hash.putInto(ByteBuffer.allocate(Hash.BYTES + length));
      terms.add(record.put(batch.bytes(), batch.offset(quad, position), length).array());
    }
  }

  private static byte[] termIn(byte[] record) {
    return Arrays.copyOfRange(record, Hash.BYTES, record.length);
  }

  private static void inBatches(
      ExternalSorter keys, int batchSize, Consumer<List<List<Hash>>> action) {
    List<List<Hash>> batch = new ArrayList<>();
    byte[] previous = {};
    for (Iterator<byte[]> sorted = keys.sorted(); sorted.hasNext(); ) {
      byte[] key = sorted.next();
      if (!Arrays.equals(key, previous)) {
        Hash[] quad = new Hash[Position.ALL.size()];
        Arrays.setAll(quad, position -> Hash.at(key, position * Hash.BYTES));
        batch.add(List.of(quad));
      }
      previous = key;
      if (batch.size() == batchSize || (!sorted.hasNext() && !batch.isEmpty())) {
        action.accept(batch);
        batch = new ArrayList<>();
      }
    }
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }
}
