package io.quadrille.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream that is defined by one method, which reads a block. */
public abstract class BlockInputStream extends InputStream {
  /** Reads from 1 to {@code length} bytes and returns their number, or returns -1 at the end. */
  protected abstract int readBlock(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, target.length);
    return length == 0 ? 0 : readBlock(target, offset, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readBlock(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }
}
