package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.IndexOrder;
import io.quadrille.spi.support.SipHash;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one index from end to end, a leading hash at a time, and sums up the quads in it. */
final class IndexSweep {
  /** Any number of quads, in any order. */
  record Tally(long count, long sum) {
    static final Tally NONE = new Tally(0, 0);

    Tally plus(long fingerprint) {
      return new Tally(count + 1, sum + fingerprint);
    }
  }

  private static final SipHash FINGERPRINT = SipHash.randomlyKeyed();

  final IndexOrder order;
  Tally all = Tally.NONE;
  Tally labelled = Tally.NONE;

  private final Pages pages;
  private final ByteBuffer quad = ByteBuffer.allocate(Position.ALL.size() * Hash.BYTES);
  private Iterator<Hash[]> page = Collections.emptyIterator();
  private Hash @Nullable [] row;

  IndexSweep(Lookups lookups, IndexOrder order) {
    List<Position> columns =
        IntStream.range(0, Position.ALL.size()).mapToObj(order::position).toList();
    this.order = order;
    this.pages = Pages.ofQuads(lookups, new Access(order, List.of(), columns), List.of());
    advance();
  }

  /** The hash that leads the next row, or null at the end. */
  @Nullable Hash leading() {
    return row == null ? null : row[0];
  }

  /** Passes the rows that this hash leads, and returns how many they were. */
  long pass(Hash hash) {
    long count = 0;
    for (; row != null && row[0].equals(hash); count++) {
      tally(row);
      advance();
    }
    return count;
  }

  private void tally(Hash[] hashes) {
    quad.clear();
    Position.ALL.forEach(position -> hashes[order.column(position)].putInto(quad));
    long fingerprint = FINGERPRINT.of(quad.array(), 0, quad.capacity());
    all = all.plus(fingerprint);
    if (hashes[order.column(Position.LABEL)].isTerm()) {
      labelled = labelled.plus(fingerprint);
    }
  }

  private void advance() {
    if (!page.hasNext()) {
      page = pages.next().iterator();
    }
    row = page.hasNext() ? page.next() : null;
  }
}
