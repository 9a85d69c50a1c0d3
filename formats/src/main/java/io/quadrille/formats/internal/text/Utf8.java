package io.quadrille.formats.internal.text;

/** UTF-8 in place. Text that is read must end in an ASCII byte, which stops every look ahead. */
public final class Utf8 {
  public static final int MALFORMED = -1;
  public static final int MAX_LENGTH = 4;

  private Utf8() {}

  /** The code point that starts here. An overlong form or a surrogate is {@link #MALFORMED}. */
  public static int codePointAt(byte[] bytes, int at) {
    int lead = bytes[at] & 0xff;
    if (lead < 0x80) {
      return lead;
    }
    if (lead < 0xc0 || lead > 0xf4) {
      return MALFORMED;
    }
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    int codePoint = lead & (0x7f >> length);
    for (int i = 1; i < length; i++) {
      if (!isContinuation(bytes[at + i])) {
        return MALFORMED;
      }
      codePoint = (codePoint << 6) | (bytes[at + i] & 0x3f);
    }
    return length(codePoint) == length && isScalar(codePoint) ? codePoint : MALFORMED;
  }

  /** Writes a code point at this offset, and returns the offset after it. */
  public static int encode(int codePoint, byte[] target, int at) {
    int length = length(codePoint);
    int rest = codePoint;
    for (int i = length - 1; i > 0; i--, rest >>= 6) {
      target[at + i] = (byte) (0x80 | (rest & 0x3f));
    }
    target[at] = (byte) (length == 1 ? rest : (0xff00 >> length) | rest);
    return at + length;
  }

  /** The number of bytes that a code point takes. */
  public static int length(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  /** Whether this is a code point and no surrogate. */
  public static boolean isScalar(int codePoint) {
    return Character.isValidCodePoint(codePoint)
        && (codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE);
  }

  static boolean isContinuation(byte value) {
    return (value & 0xc0) == 0x80;
  }
}
