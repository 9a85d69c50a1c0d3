package io.quadrille.backend.nosql.internal.write;

import io.quadrille.backend.nosql.internal.record.Places;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.ExternalSorter;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.function.BiConsumer;

/** Holds an entry's new quads, outside the heap if need be, until their buckets are known. */
final class NewQuads implements AutoCloseable {
  /** Stands for a position in the record of a quad's key, which so sorts after its buckets. */
  private static final byte KEY = Byte.MAX_VALUE;

  /** Each is a quad's number, and then a position and its bucket, or the quad's key. */
  private final ExternalSorter records = new ExternalSorter();

  private long count;

  /** Adds a quad, and returns its number. */
  long add(QuadKey key) {
    records.add(key.putInto(record(count, KEY, QuadKey.BYTES)).array());
    return count++;
  }

  void place(long quad, Position position, long bucket) {
    if (bucket != 0) {
      records.add(record(quad, (byte) position.index(), Long.BYTES).putLong(bucket).array());
    }
  }

  void forEach(BiConsumer<QuadKey, Places> action) {
    Places buckets = Places.ZERO;
    for (Iterator<byte[]> sorted = records.sorted(); sorted.hasNext(); ) {
      ByteBuffer in = ByteBuffer.wrap(sorted.next()).position(Long.BYTES);
      byte position = in.get();
      if (position == KEY) {
        action.accept(QuadKey.read(in), buckets);
        buckets = Places.ZERO;
      } else {
        buckets = buckets.with(Position.ALL.get(position), in.getLong());
      }
    }
  }

  @Override
  public void close() {
    records.close();
  }

  private static ByteBuffer record(long quad, byte position, int rest) {
    return ByteBuffer.allocate(Long.BYTES + 1 + rest).putLong(quad).put(position);
  }
}
