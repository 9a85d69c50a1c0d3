package io.quadrille.backend.nosql.internal.write;

import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.HashedChanges;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/** A write's changes as hashes, which can be read again for each attempt. */
record Staged(HashedChanges hashes, OptionalLong demandedVersion) implements Work, AutoCloseable {
  private static final int SMALL_TERM_BYTES = 1 << 20;

  static Staged of(ChangeSet changes) {
    HashedChanges hashes = new HashedChanges();
    try {
      hashes.stage(changes);
      return new Staged(hashes, changes.demandedVersion());
    } catch (RuntimeException | Error failure) {
      hashes.close();
      throw failure;
    }
  }

  void checkVersion(long current) {
    new ChangeSet(List.of(), List.of(), demandedVersion).checkVersion(current);
  }

  /** Whether it can be held in the heap beside others. */
  boolean isSmall() {
    return size() <= RecordDriver.BATCH && hashes.termBytes() <= SMALL_TERM_BYTES;
  }

  long size() {
    return hashes.additionCount() + hashes.removalCount();
  }

  /** Hands over batches of quads, each with whether they are to be present. */
  void forEachBatch(BiConsumer<List<QuadKey>, Boolean> action) {
    hashes.forEachRemoval(RecordDriver.BATCH, quads -> action.accept(keys(quads), false));
    hashes.forEachAddition(RecordDriver.BATCH, quads -> action.accept(keys(quads), true));
  }

  @Override
  public void close() {
    hashes.close();
  }

  private static List<QuadKey> keys(List<List<Hash>> quads) {
    return quads.stream().map(QuadKey::of).toList();
  }
}
