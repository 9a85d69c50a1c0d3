package io.quadrille.sparql.internal.remote;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an answer. It remembers why it failed, since each parser reports that in its own
 * way, or takes it for the end. Closing it does nothing: the client's stream would read to its end.
 */
final class Body extends InputStream {
  private final InputStream content;
  private LongConsumer listener = bytes -> {};
  private volatile @Nullable Exception failure;

  Body(InputStream content) {
    this.content = content;
  }

  /** Tells the listener the size of each piece that is read. What it throws fails the reading. */
  void onRead(LongConsumer sizes) {
    listener = sizes;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = content.read(buffer, offset, length);
      listener.accept(Math.max(0, count));
      return count;
    } catch (IOException | RuntimeException e) {
      failure = e;
      throw e;
    }
  }

  /** Throws what a read threw, if any did. */
  void checkIntact() throws IOException {
    Exception first = failure;
    if (first instanceof IOException broken) {
      throw broken;
    }
    if (first instanceof RuntimeException stopped) {
      throw stopped;
    }
  }
}
