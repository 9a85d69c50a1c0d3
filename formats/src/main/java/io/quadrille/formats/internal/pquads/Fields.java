package io.quadrille.formats.internal.pquads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Steps through the fields of one message. Nothing here recurses, or trusts a length. */
final class Fields {
  /** A fault at an offset of the outermost message. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int offset;

    Malformed(int offset, String problem) {
      super(problem);
      this.offset = offset;
    }
  }

  private final byte[] bytes;
  private final int end;
  private int at;
  private int fieldStart;
  private long number;
  private int type;
  // The number that the field holds, or the length of its content, which ends at "at".
  private long value;

  Fields(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  private Fields(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.at = from;
    this.fieldStart = from;
    this.end = to;
  }

  /** Moves to the next field, if there is one. */
  boolean next() {
    if (at == end) {
      return false;
    }
    fieldStart = at;
    long key = readVarint();
    number = key >>> 3;
    type = (int) (key & 7);
    if (number == 0 || number > Integer.MAX_VALUE) {
      throw malformed("a field has the impossible number " + number);
    }
    value =
        switch (type) {
          case Wire.VARINT -> readVarint();
          case Wire.FIXED_64 -> readFixed(Long.BYTES);
          case Wire.FIXED_32 -> readFixed(Integer.BYTES);
          case Wire.DELIMITED -> skip(readVarint());
          default -> throw malformed("field " + number + " has the unknown wire type " + type);
        };
    return true;
  }

  int number() {
    return (int) number;
  }

  long varint() {
    return valueOfType(Wire.VARINT);
  }

  double float64() {
    return Double.longBitsToDouble(valueOfType(Wire.FIXED_64));
  }

  Fields message() {
    return new Fields(bytes, at - (int) valueOfType(Wire.DELIMITED), at);
  }

  String string() {
    int length = (int) valueOfType(Wire.DELIMITED);
    String text = new String(bytes, at - length, length, UTF_8);
    // The quick decoder puts this character for a fault, but a text may also have it by right.
    if (text.indexOf('\uFFFD') >= 0) {
      try {
        UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, at - length, length));
      } catch (CharacterCodingException e) {
        throw malformed("a string is not valid UTF-8");
      }
    }
    return text;
  }

  /** A fault in the current field. */
  Malformed malformed(String problem) {
    return new Malformed(fieldStart, problem);
  }

  private long valueOfType(int wanted) {
    if (type != wanted) {
      throw malformed("field " + number + " has wire type " + type + " and not " + wanted);
    }
    return value;
  }

  private long readVarint() {
    long result = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      skip(1);
      result |= (bytes[at - 1] & 0x7fL) << shift;
      if (bytes[at - 1] >= 0) {
        return result;
      }
    }
    throw malformed("a number is longer than ten bytes");
  }

  private long readFixed(int length) {
    skip(length);
    long result = 0;
    for (int i = 1; i <= length; i++) {
      result = (result << 8) | (bytes[at - i] & 0xff);
    }
    return result;
  }

  private long skip(long length) {
    if (length < 0 || length > end - at) {
      throw malformed("a field runs past the end of its message");
    }
    at += (int) length;
    return length;
  }
}
