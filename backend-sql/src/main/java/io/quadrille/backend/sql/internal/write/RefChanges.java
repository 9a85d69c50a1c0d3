package io.quadrille.backend.sql.internal.write;

import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Sums how far each node's reference count moves in a commit, in bounded memory. */
final class RefChanges implements AutoCloseable {
  private static final int HELD_NODES = 1 << 16;

  /** By how much a node's count moves. Never 0. */
  record Move(Hash node, long by) {}

  private final Map<Hash, Long> held = new HashMap<>();

  /** Partial sums, each after its hash. */
  private final ExternalSorter sums = new ExternalSorter();

  /** Counts each position of each quad, so a term that a quad has twice moves twice. */
  void count(List<List<Hash>> quads, long step) {
    for (List<Hash> quad : quads) {
      for (Hash node : quad) {
        if (node.isTerm()) {
          held.merge(node, step, Long::sum);
        }
      }
    }
    if (held.size() >= HELD_NODES) {
      spill();
    }
  }

  /** Hands over the moves in the order of their hashes. */
  void forEachBatch(int batchSize, Consumer<List<Move>> action) {
    spill();
    List<Move> batch = new ArrayList<>();
    Iterator<byte[]> sorted = sums.sorted();
    byte[] next = sorted.hasNext() ? sorted.next() : null;
    while (next != null) {
      Hash node = Hash.at(next, 0);
      long by = 0;
      while (next != null && Hash.at(next, 0).equals(node)) {
        by += ByteBuffer.wrap(next).getLong(Hash.BYTES);
        next = sorted.hasNext() ? sorted.next() : null;
      }
      if (by != 0) {
        batch.add(new Move(node, by));
      }
      if (batch.size() == batchSize || (next == null && !batch.isEmpty())) {
        action.accept(batch);
        batch = new ArrayList<>();
      }
    }
  }

  @Override
  public void close() {
    sums.close();
  }

  private void spill() {
    held.forEach(
        (node, by) ->
            sums.add(
                node.putInto(ByteBuffer.allocate(Hash.BYTES + Long.BYTES)).putLong(by).array()));
    held.clear();
  }
}
