package io.quadrille.formats.internal.text;

import java.util.Arrays;

/** A growing run of bytes, made to be used again and again. */
public final class ByteRun {
  private byte[] bytes = new byte[256];
  private int length;

  /** Not a copy, and valid until the next change. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public void clear() {
    length = 0;
  }

  public void append(byte value) {
    makeRoom(1);
    bytes[length++] = value;
  }

  public void append(byte[] source, int from, int to) {
    makeRoom(to - from);
    System.arraycopy(source, from, bytes, length, to - from);
    length += to - from;
  }

  /** Appends a code point in UTF-8. */
  public void appendCodePoint(int codePoint) {
    makeRoom(Utf8.MAX_LENGTH);
    length = Utf8.encode(codePoint, bytes, length);
  }

  private void makeRoom(int count) {
    if (count > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + count, length + length / 2));
    }
  }
}
