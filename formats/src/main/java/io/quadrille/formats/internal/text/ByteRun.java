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
    if (codePoint < 0x80) {
      append((byte) codePoint);
      return;
    }
    int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    append((byte) ((0xff80 >> following) | (codePoint >> (6 * following))));
    for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
      append((byte) (0x80 | ((codePoint >> shift) & 0x3f)));
    }
  }

  private void makeRoom(int count) {
    if (count > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + count, length + length / 2));
    }
  }
}
