package io.quadrille.app.internal.client;

import io.quadrille.format.QuadFormat;
import io.quadrille.format.QuadSink;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Quads as the pieces of an N-Quads request, each made when the connection is ready for it. */
final class Upload implements Iterator<byte[]> {
  private final QuadFormat.Serializer nquads =
      QuadFormat.named("nquads").serializer().orElseThrow();
  private final QuadBatch batch = new QuadBatch();
  private final QuadSource quads;
  private volatile @Nullable Throwable failure;
  private volatile boolean whole;

  Upload(QuadSource quads) {
    this.quads = quads;
  }

  /** A failure here breaks the request off, so that the server never sees its end. */
  @Override
  public boolean hasNext() {
    try {
      if (batch.size() == 0 && !whole) {
        whole = !quads.next(batch);
      }
      return !whole;
    } catch (RuntimeException | Error e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public byte[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ByteArrayOutputStream piece = new ByteArrayOutputStream();
    QuadSink sink = nquads.write(piece);
    try {
      for (int i = 0; i < batch.size(); i++) {
        sink.write(batch.quad(i));
      }
      sink.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    batch.clear();
    return piece.toByteArray();
  }

  /** Whether the server may have seen the end of the request. */
  boolean isWhole() {
    return whole;
  }

  /** Throws what the input threw on the client's thread, if anything. */
  void rethrowFailure() {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }
}
