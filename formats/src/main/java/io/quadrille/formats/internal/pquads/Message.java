package io.quadrille.formats.internal.pquads;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.formats.internal.text.ByteRun;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A message that is being put together. */
final class Message {
  private final ByteRun bytes = new ByteRun();

  Message varint(int field, long value) {
    key(field, Wire.VARINT);
    putVarint(value);
    return this;
  }

  Message float64(int field, double value) {
    key(field, Wire.FIXED_64);
    long bits = Double.doubleToLongBits(value);
    for (int shift = 0; shift < Long.SIZE; shift += 8) {
      bytes.append((byte) (bits >>> shift));
    }
    return this;
  }

  Message string(int field, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    return delimited(field, utf8, utf8.length);
  }

  Message message(int field, Message content) {
    return delimited(field, content.bytes.bytes(), content.length());
  }

  Fields fields() {
    return new Fields(Arrays.copyOf(bytes.bytes(), length()));
  }

  int length() {
    return bytes.length();
  }

  /** Writes its length and then itself, and is of no use afterwards. */
  void writeTo(OutputStream out) throws IOException {
    int length = length();
    putVarint(length);
    out.write(bytes.bytes(), length, length() - length);
    out.write(bytes.bytes(), 0, length);
  }

  private Message delimited(int field, byte[] content, int length) {
    key(field, Wire.DELIMITED);
    putVarint(length);
    bytes.append(content, 0, length);
    return this;
  }

  private void key(int field, int type) {
    bytes.append((byte) ((field << 3) | type));
  }

  private void putVarint(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes.append((byte) (rest | 0x80));
    }
    bytes.append((byte) rest);
  }
}
