package io.quadrille.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose first bytes can be seen beforehand. A failure met in fetching them waits until
 * they have been read, so that it is reported at its place.
 */
final class HeadedStream extends BlockInputStream {
  private final InputStream in;
  private final byte[] head;
  private int length;
  private int delivered;
  private boolean ended;
  private @Nullable IOException failure;

  HeadedStream(InputStream in, int headBytes) {
    this.in = in;
    this.head = new byte[headBytes];
    try {
      while (length < headBytes && !ended) {
        int count = in.read(head, length, headBytes - length);
        ended = count < 0;
        length += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  byte[] head() {
    return Arrays.copyOf(head, length);
  }

  @Override
  protected int readBlock(byte[] target, int offset, int wanted) throws IOException {
    if (delivered < length) {
      int count = Math.min(wanted, length - delivered);
      System.arraycopy(head, delivered, target, offset, count);
      delivered += count;
      return count;
    }
    if (failure != null) {
      throw failure;
    }
    return ended ? -1 : in.read(target, offset, wanted);
  }
}
