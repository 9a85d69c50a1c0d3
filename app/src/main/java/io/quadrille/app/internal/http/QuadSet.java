package io.quadrille.app.internal.http;

import io.quadrille.Quad;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.QuadCodec;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Quads that one request adds or removes. They are a set: to send one twice is no mistake. */
final class QuadSet {
  private static final long SORT_BYTES = 4 << 20;

  private QuadSet() {}

  @FunctionalInterface
  interface Source {
    void forEach(Consumer<Quad> action) throws IOException;
  }

  static Writes.Changes adding(Source quads, boolean ignoresDuplicates) {
    return transaction ->
        ignoresDuplicates
            ? each(quads, transaction::add)
            : eachOnce(quads, transaction.failOnDuplicate()::add);
  }

  static Writes.Changes removing(Source quads, boolean ignoresMissing) {
    return transaction ->
        ignoresMissing
            ? each(quads, transaction::remove)
            : eachOnce(quads, transaction.failOnMissing()::remove);
  }

  private static long each(Source quads, Consumer<Quad> action) throws IOException {
    AtomicLong count = new AtomicLong();
    quads.forEach(action.andThen(quad -> count.incrementAndGet()));
    return count.get();
  }

  /** A transaction would take a repeat for a duplicate, or for a missing quad. */
  private static long eachOnce(Source quads, Consumer<Quad> action) throws IOException {
    try (ExternalSorter sorter = new ExternalSorter(SORT_BYTES)) {
      long count = each(quads, quad -> sorter.add(QuadCodec.encode(quad)));
      byte[] previous = null;
      for (Iterator<byte[]> sorted = sorter.sorted(); sorted.hasNext(); ) {
        byte[] quad = sorted.next();
        if (!Arrays.equals(quad, previous)) {
          action.accept(QuadCodec.decode(quad));
        }
        previous = quad;
      }
      return count;
    }
  }
}
