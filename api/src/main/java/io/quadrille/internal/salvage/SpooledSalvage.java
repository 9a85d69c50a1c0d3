package io.quadrille.internal.salvage;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.Salvage;
import io.quadrille.StoreConfig;
import io.quadrille.internal.store.Backends;
import io.quadrille.internal.store.Problems;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.spi.Backend;
import io.quadrille.spi.support.AbstractCursor;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.QuadCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Sorts what a backend recovers, which drops repeats and puts the system quads first. */
public final class SpooledSalvage implements Salvage {
  private final ExternalSorter records = new ExternalSorter();
  private final Problems problems = new Problems();
  private OptionalLong total = OptionalLong.empty();
  private long recovered;
  private boolean closed;

  private SpooledSalvage() {}

  public static Salvage read(StoreConfig config) {
    Backend backend = Backends.serving(config);
    SpooledSalvage salvage = new SpooledSalvage();
    try {
      salvage.total = backend.salvage(config, salvage::add, salvage.problems);
      salvage.quads().forEachRemaining(quad -> salvage.recovered++);
      return salvage;
    } catch (RuntimeException | Error failure) {
      salvage.close();
      throw failure;
    }
  }

  @Override
  public Cursor<Quad> quads() {
    requireOpen();
    Iterator<byte[]> sorted = records.sorted();
    return new AbstractCursor<>() {
      private byte[] previous = {};

      @Override
      protected @Nullable Quad fetch() {
        requireOpen();
        while (sorted.hasNext()) {
          byte[] record = sorted.next();
          if (!Arrays.equals(record, previous)) {
            previous = record;
            return QuadCodec.decode(Arrays.copyOfRange(record, 1, record.length));
          }
        }
        return null;
      }

      @Override
      protected void release() {}
    };
  }

  @Override
  public long recovered() {
    return recovered;
  }

  @Override
  public OptionalLong lost() {
    // A count that is below what was found is itself damaged.
    return total.isPresent() && total.getAsLong() >= recovered
        ? OptionalLong.of(total.getAsLong() - recovered)
        : OptionalLong.empty();
  }

  @Override
  public List<String> problems() {
    return problems.first();
  }

  @Override
  public void close() {
    closed = true;
    records.close();
  }

  private void add(Quad quad) {
    byte[] encoded = QuadCodec.encode(quad);
    byte rank = (byte) (SystemQuads.isSystem(quad) ? 0 : 1);
    records.add(ByteBuffer.allocate(1 + encoded.length).put(rank).put(encoded).array());
  }

  private void requireOpen() {
    if (closed) {
      throw new ClosedException("The salvage is closed");
    }
  }
}
