package io.quadrille.formats.internal.nquads;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.nquads.Scanner.Escapes;
import io.quadrille.formats.internal.text.Utf8;
import io.quadrille.spi.Position;

/** Finds the end of an IRI or a blank node, by the W3C grammar or by Cayley's looser one. */
final class Names {
  /** The first and last code point of each range of PN_CHARS_BASE beyond ASCII. */
  private static final int[] LABEL_LETTERS = {
    0xc0, 0xd6, 0xd8, 0xf6, 0xf8, 0x2ff, 0x370, 0x37d, 0x37f, 0x1fff, 0x200c, 0x200d, 0x2070,
    0x218f, 0x2c00, 0x2fef, 0x3001, 0xd7ff, 0xf900, 0xfdcf, 0xfdf0, 0xfffd, 0x10000, 0xeffff
  };

  /** Likewise for what PN_CHARS adds, which cannot start a label. */
  private static final int[] LABEL_JOINERS = {'-', '.', 0xb7, 0xb7, 0x300, 0x36f, 0x203f, 0x2040};

  private final Scanner scanner;
  private final boolean strict;

  Names(Scanner scanner, ReadOptions options) {
    this.scanner = scanner;
    this.strict = options.isStrict();
  }

  /** Steps from an opening angle bracket to just after the closing one. */
  void skipIri() {
    int start = scanner.offset();
    do {
      scanner.step();
      if (strict) {
        scanner.skipEscapedText(ByteClass.IRI, Escapes.NUMERIC);
      } else {
        scanner.skipEscapedText(ByteClass.LOOSE_IRI, Escapes.KEPT);
      }
      if (scanner.peek() != '>') {
        throw scanner.expected("'>' to close the IRI");
      }
    } while (!strict && scanner.peekNext() != ' ' && closesLater());
    if (strict && !isAbsolute(start + 1, scanner.offset())) {
      throw scanner.error(start, "the IRI is relative, which the W3C grammar does not allow");
    }
    scanner.step();
  }

  /** Steps from an underscore and a colon to the end of the label. */
  void skipBlankNode(Position position) {
    int start = scanner.offset() + 2;
    scanner.moveTo(start);
    if (strict) {
      skipStrictLabel();
    } else {
      skipLooseLabel(position);
    }
    byte[] bytes = scanner.bytes();
    while (bytes[scanner.offset() - 1] == '.') {
      scanner.moveTo(scanner.offset() - 1);
    }
    if (scanner.offset() == start) {
      throw scanner.expected("a blank node label after '_:'");
    }
  }

  /** Whether this closing bracket is a part of the IRI, as Cayley writes {@code <a->b>}. */
  private boolean closesLater() {
    byte[] bytes = scanner.bytes();
    int at = scanner.offset() + 1;
    if (bytes[at] == '.' && bytes[at + 1] == '#') {
      return false;
    }
    while (bytes[at] < 0 || (bytes[at] != '<' && ByteClass.LOOSE_IRI.contains(bytes[at]))) {
      at++;
    }
    boolean blankNodeFollows =
        bytes[scanner.offset() + 1] == '_' && bytes[scanner.offset() + 2] == ':';
    return bytes[at] == '>' && !blankNodeFollows;
  }

  private boolean isAbsolute(int from, int to) {
    if (!scanner.escapedSince(from)) {
      return startsWithScheme(scanner.bytes(), from);
    }
    return startsWithScheme((scanner.text(from, to, Escapes.NUMERIC) + ">").getBytes(UTF_8), 0);
  }

  private static boolean startsWithScheme(byte[] bytes, int from) {
    return Character.isLetter(bytes[from]) && bytes[ByteClass.SCHEME.skip(bytes, from)] == ':';
  }

  private void skipLooseLabel(Position position) {
    boolean mayEndStatement = position == Position.OBJECT || position == Position.LABEL;
    scanner.skipEscapedText(ByteClass.LOOSE_LABEL, Escapes.KEPT);
    while (scanner.peek() == '#'
        && !(mayEndStatement && scanner.bytes()[scanner.offset() - 1] == '.')) {
      scanner.step();
      scanner.skipEscapedText(ByteClass.LOOSE_LABEL, Escapes.KEPT);
    }
  }

  private void skipStrictLabel() {
    int start = scanner.offset();
    int c = scanner.codePoint();
    while (startsLabel(c) || (scanner.offset() > start && inRanges(c, LABEL_JOINERS))) {
      scanner.moveTo(scanner.offset() + Utf8.length(c));
      c = scanner.codePoint();
    }
  }

  private static boolean startsLabel(int c) {
    return c < 0x80 ? c == '_' || Character.isLetterOrDigit(c) : inRanges(c, LABEL_LETTERS);
  }

  private static boolean inRanges(int c, int[] ranges) {
    for (int i = 0; i < ranges.length; i += 2) {
      if (c >= ranges[i] && c <= ranges[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
