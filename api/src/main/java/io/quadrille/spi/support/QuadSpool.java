package io.quadrille.spi.support;

import io.quadrille.Quad;
import io.quadrille.internal.store.HeapSize;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of quads that moves to a temporary file when it grows large. It is filled first, and can
 * then be read any number of times until it is closed. One thread at a time may use it.
 */
public final class QuadSpool implements Iterable<Quad>, AutoCloseable {
  private static final long HEAP_BYTES = 8 << 20;

  private final List<Quad> held = new ArrayList<>();
  private long heldBytes;
  private @Nullable RecordFile file;

  public QuadSpool() {}

  public void add(Quad quad) {
    held.add(quad);
    heldBytes += HeapSize.of(quad);
    if (heldBytes > HEAP_BYTES) {
      spill();
    }
  }

  @Override
  public Iterator<Quad> iterator() {
    if (file == null) {
      return Collections.unmodifiableList(held).iterator();
    }
    Iterator<byte[]> records = file.read(0, spill().end());
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return records.hasNext();
      }

      @Override
      public Quad next() {
        return QuadCodec.decode(records.next());
      }
    };
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private RecordFile spill() {
    if (file == null) {
      file = new RecordFile();
    }
    for (Quad quad : held) {
      file.append(QuadCodec.encode(quad));
    }
    held.clear();
    heldBytes = 0;
    return file;
  }
}
