package io.quadrille.backend.nosql.internal.write;

import static java.util.Objects.requireNonNull;

import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.protocol.Attempt;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Turns the quads that change into the new records of an attempt, in bounded memory.
 *
 * <p>Each change is a use of its nodes. The uses are sorted by node, so that each node is read and
 * moved once. That pass also deals each new quad its buckets, so new quads are moved after it.
 */
final class Moves implements AutoCloseable {
  /** The most uses that are held while their nodes are read. */
  private static final int HELD_USES = 16 * RecordDriver.BATCH;

  /** Stands for the number of a quad that has its buckets already. */
  private static final long PLACED = -1;

  /** A node at one position of a quad that is added or removed. New quads are numbered. */
  private record Use(Hash node, Position position, boolean addition, long newQuad) {
    static Use of(byte[] bytes) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      return new Use(Hash.read(in), Position.ALL.get(in.get()), in.get() == 1, in.getLong());
    }

    byte[] bytes() {
      ByteBuffer out = node.putInto(ByteBuffer.allocate(Hash.BYTES + 2 + Long.BYTES));
      return out.put((byte) position.index())
          .put((byte) (addition ? 1 : 0))
          .putLong(newQuad)
          .array();
    }
  }

  private final Attempt attempt;
  private final int bucketSize;
  private final ExternalSorter uses = new ExternalSorter();
  private final NewQuads newQuads = new NewQuads();
  private long added;
  private long removed;
  private long nodes;

  Moves(Attempt attempt, int bucketSize) {
    this.attempt = attempt;
    this.bucketSize = bucketSize;
    this.nodes = attempt.base().stats().nodes();
  }

  /** Makes a quad present or absent, unless it is so already. Each is set at most once. */
  void set(Tally<QuadKey> quad, boolean present) {
    if (quad.isLive() == present) {
      return;
    }
    added += present ? 1 : 0;
    removed += present ? 0 : 1;
    long number = quad.isBlank() ? newQuads.add(quad.key()) : PLACED;
    if (number == PLACED) {
      attempt.moveQuad(quad, quad.counting(present));
    }
    for (Position position : Position.ALL) {
      Hash node = quad.key().at(position);
      if (node.isTerm()) {
        uses.add(new Use(node, position, present, number).bytes());
      }
    }
  }

  long added() {
    return added;
  }

  long removed() {
    return removed;
  }

  /** Moves the nodes and the new quads. Terms are asked for in the order of their hashes. */
  void finish(Function<Hash, byte[]> terms, long version) {
    moveNodes(terms);
    newQuads.forEach(
        (key, buckets) -> {
          Tally<QuadKey> blank = Tally.blank(key);
          attempt.moveQuad(blank, blank.counting(true).withPlaces(buckets));
        });
    attempt.reach(new Stats(attempt.base().stats().quads() + added - removed, nodes, version));
  }

  @Override
  public void close() {
    try (uses) {
      newQuads.close();
    }
  }

  private void moveNodes(Function<Hash, byte[]> terms) {
    // A node's uses may run on from one batch into the next.
    NodeMove move = null;
    for (Iterator<byte[]> sorted = uses.sorted(); sorted.hasNext(); ) {
      List<Use> batch = new ArrayList<>();
      Set<Hash> used = new HashSet<>();
      while (sorted.hasNext() && used.size() < RecordDriver.BATCH && batch.size() < HELD_USES) {
        Use use = Use.of(sorted.next());
        batch.add(use);
        used.add(use.node());
      }
      Map<Hash, Tally<Hash>> stored = attempt.nodes(used);
      for (Use use : batch) {
        if (move == null || !move.before.key().equals(use.node())) {
          if (move != null) {
            move.finish(terms);
          }
          move = new NodeMove(requireNonNull(stored.get(use.node())));
        }
        move.count(use);
      }
    }
    if (move != null) {
      move.finish(terms);
    }
  }

  private final class NodeMove {
    final Tally<Hash> before;
    private Tally<Hash> after;

    NodeMove(Tally<Hash> before) {
      this.before = before;
      this.after = before;
    }

    void count(Use use) {
      after = after.counting(use.addition());
      if (use.newQuad() != PLACED) {
        long placed = after.places().at(use.position());
        newQuads.place(use.newQuad(), use.position(), placed / bucketSize);
        after = after.withPlaces(after.places().with(use.position(), placed + 1));
      }
    }

    void finish(Function<Hash, byte[]> terms) {
      if (after.count() < 0) {
        // The node may be missing only because another client has purged it since the base.
        attempt.confirmReads();
        throw new StorageException(
            "The store is damaged: the node " + before.key() + " has more quads than references");
      }
      nodes += (after.isLive() ? 1 : 0) - (before.isLive() ? 1 : 0);
      attempt.moveNode(before, after, terms);
    }
  }
}
