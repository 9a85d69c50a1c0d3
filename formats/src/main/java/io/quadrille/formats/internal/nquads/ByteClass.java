package io.quadrille.formats.internal.nquads;

import java.util.function.IntPredicate;

/** The ASCII characters that stand for themselves in some part of a statement. */
final class ByteClass {
  /** In an IRI of the W3C grammar. */
  static final ByteClass IRI = visibleExcept("<>\"{}|^`\\");

  /** In an IRI of Cayley's dialect. */
  static final ByteClass LOOSE_IRI = visibleExcept(">\"\\");

  /** In a blank node label of Cayley's dialect, whatever comes before and after. */
  static final ByteClass LOOSE_LABEL = visibleExcept("<\"\\#");

  /** In a string that we write: the grammar allows control characters, but text tools do not. */
  static final ByteClass WRITTEN_STRING =
      new ByteClass(c -> !Character.isISOControl(c) && c != '"' && c != '\\');

  static final ByteClass BARE_WORD = visibleExcept("\"\\");
  static final ByteClass STRING = new ByteClass(c -> "\"\\\n\r".indexOf(c) < 0);
  static final ByteClass COMMENT = new ByteClass(c -> c != '\n' && c != '\r');
  static final ByteClass LANGUAGE_TAG =
      new ByteClass(c -> Character.isLetterOrDigit(c) || c == '-');
  static final ByteClass SCHEME =
      new ByteClass(c -> Character.isLetterOrDigit(c) || "+-.".indexOf(c) >= 0);

  private final boolean[] members = new boolean[256];

  private ByteClass(IntPredicate isMember) {
    for (int c = 0; c < 0x80; c++) {
      members[c] = isMember.test(c);
    }
  }

  private static ByteClass visibleExcept(String excluded) {
    return new ByteClass(c -> c > ' ' && excluded.indexOf(c) < 0);
  }

  boolean contains(byte value) {
    return members[value & 0xff];
  }

  /** The offset of the first byte from here on that is no member. There must be one. */
  int skip(byte[] bytes, int from) {
    boolean[] table = members;
    int at = from;
    while (at < bytes.length && table[bytes[at] & 0xff]) {
      at++;
    }
    return at;
  }
}
