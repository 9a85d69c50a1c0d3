package io.quadrille.formats.internal.nquads;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.SyntaxException;
import io.quadrille.formats.internal.text.ByteRun;
import io.quadrille.formats.internal.text.Lines;
import io.quadrille.formats.internal.text.Utf8;
import io.quadrille.spi.QuadBatch;
import java.util.Locale;
import java.util.Objects;

/** A place in the current line. It steps over text, checks that it is UTF-8, and undoes escapes. */
final class Scanner {
  /** What a backslash may start, besides the escape of a code point. */
  enum Escapes {
    /** Nothing else. */
    NUMERIC,
    /** The escapes of a string, which stay as written: Cayley does not undo them in names. */
    KEPT,
    /** The escapes of a string. */
    ALL
  }

  static final String ESCAPE_LETTERS = "tbnrf\"'\\";
  static final String ESCAPED = "\t\b\n\r\f\"'\\";

  private final Lines lines;
  private final ByteRun unescaped = new ByteRun();
  private byte[] bytes;
  private int at;
  private int lastEscape;

  Scanner(Lines lines) {
    this.lines = lines;
    this.bytes = lines.bytes();
  }

  void startLine() {
    bytes = lines.bytes();
    at = lines.start();
    lastEscape = -1;
  }

  byte[] bytes() {
    return bytes;
  }

  int offset() {
    return at;
  }

  void moveTo(int offset) {
    at = offset;
  }

  void step() {
    at++;
  }

  byte peek() {
    return bytes[at];
  }

  /** The byte after the current one, which must not be the line break. */
  byte peekNext() {
    return bytes[at + 1];
  }

  int codePoint() {
    return lines.codePointAt(at);
  }

  boolean atLineEnd() {
    return Lines.isBreak(bytes[at]);
  }

  void skipSpace() {
    while (bytes[at] == ' ' || bytes[at] == '\t') {
      at++;
    }
  }

  /** Steps over the members of the class, and over all characters beyond ASCII. */
  void skipText(ByteClass plain) {
    int end = plain.skip(bytes, at);
    while (bytes[end] < 0) {
      end = plain.skip(bytes, end + Utf8.length(lines.codePointAt(end)));
    }
    at = end;
  }

  /** As {@link #skipText}, and also over escapes. */
  void skipEscapedText(ByteClass plain, Escapes escapes) {
    skipText(plain);
    while (bytes[at] == '\\') {
      lastEscape = at;
      readEscape(escapes);
      skipText(plain);
    }
  }

  /** Whether an escape was stepped over at or after this offset. */
  boolean escapedSince(int offset) {
    return lastEscape >= offset;
  }

  /** Appends text that was stepped over to the term being written, with its escapes undone. */
  void copy(int from, int to, Escapes escapes, QuadBatch batch) {
    if (escapedSince(from)) {
      unescape(from, to, escapes);
      batch.append(unescaped.bytes(), 0, unescaped.length());
    } else {
      batch.append(bytes, from, to - from);
    }
  }

  /** Text that was stepped over, with its escapes undone. */
  String text(int from, int to, Escapes escapes) {
    unescape(from, to, escapes);
    return new String(unescaped.bytes(), 0, unescaped.length(), UTF_8);
  }

  SyntaxException error(int offset, String problem) {
    return lines.error(offset, problem);
  }

  /** An error at the current place, which says what stands there instead. */
  SyntaxException expected(String wanted) {
    int found = codePoint();
    String shown;
    if (atLineEnd()) {
      shown = "the end of the line";
    } else if (found == ' ') {
      shown = "a space";
    } else if ((found > ' ' && found < 0x7f) || Character.isLetterOrDigit(found)) {
      shown = "'" + Character.toString(found) + "'";
    } else {
      String name = Objects.requireNonNullElse(Character.getName(found), "unassigned");
      shown = String.format(Locale.ROOT, "U+%04X (%s)", found, name.toLowerCase(Locale.ROOT));
    }
    return error(at, "expected " + wanted + " but found " + shown);
  }

  private void unescape(int from, int to, Escapes escapes) {
    int resume = at;
    unescaped.clear();
    for (at = from; at < to; ) {
      int start = at;
      while (at < to && bytes[at] != '\\') {
        at++;
      }
      unescaped.append(bytes, start, at);
      if (at < to && escapes == Escapes.KEPT && !atNumericEscape()) {
        unescaped.append(bytes, at, at + 2);
        at += 2;
      } else if (at < to) {
        unescaped.appendCodePoint(readEscape(escapes));
      }
    }
    at = resume;
  }

  private int readEscape(Escapes escapes) {
    if (atNumericEscape()) {
      return readNumericEscape();
    }
    step();
    int letter = escapes == Escapes.NUMERIC ? -1 : ESCAPE_LETTERS.indexOf(peek());
    if (letter < 0) {
      throw expected(
          escapes == Escapes.NUMERIC
              ? "u or U after a backslash in an IRI"
              : "one of t b n r f \" ' \\ u U after a backslash");
    }
    step();
    return ESCAPED.charAt(letter);
  }

  private boolean atNumericEscape() {
    return peek() == '\\' && (peekNext() == 'u' || peekNext() == 'U');
  }

  private int readNumericEscape() {
    int start = at;
    int value = readHexDigits();
    if (Utf8.isScalar(value)) {
      return value;
    }
    String escape = new String(bytes, start, at - start, UTF_8);
    if (!Character.isBmpCodePoint(value)) {
      throw error(start, "the escape " + escape + " is beyond U+10FFFF");
    }
    // Writers that think in UTF-16 spell one character as two escapes.
    int low = atNumericEscape() ? readHexDigits() : 0;
    if (!Character.isBmpCodePoint(low) || !Character.isSurrogatePair((char) value, (char) low)) {
      throw error(start, "the escape " + escape + " is an unpaired surrogate");
    }
    return Character.toCodePoint((char) value, (char) low);
  }

  private int readHexDigits() {
    int digits = peekNext() == 'u' ? 4 : 8;
    at += 2;
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = Character.digit(peek(), 16);
      if (digit < 0) {
        throw expected(digits + " hexadecimal digits in the escape");
      }
      value = (value << 4) | digit;
      step();
    }
    return value;
  }
}
