package io.quadrille.query.internal.graphql;

import io.quadrille.SyntaxException;
import io.quadrille.query.internal.tree.QueryText;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tokens that the parser asks for. What a character means depends on where it stands, as
 * nearly any may be part of a name. Between calls the scanner is at a token, or at the end.
 */
final class Scanner {
  private static final String NEVER_IN_NAME = "\"{}()|^`";
  private static final String NEVER_FIRST = ",:[]@$!=#";
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d++(?:\\.\\d++)?+(?:[eE][+-]?\\d++)?+");

  private final QueryText source;
  private final String text;
  private int place;

  Scanner(QueryText source) {
    this.source = source;
    this.text = source.text();
    moveTo(0);
  }

  int place() {
    return place;
  }

  boolean atEnd() {
    return place == text.length();
  }

  boolean at(String punctuation) {
    return text.startsWith(punctuation, place);
  }

  boolean accept(String punctuation) {
    boolean found = at(punctuation);
    if (found) {
      moveTo(place + punctuation.length());
    }
    return found;
  }

  void expect(String punctuation, String what) {
    if (!accept(punctuation)) {
      throw expected(what);
    }
  }

  SyntaxException expected(String what) {
    if (atEnd()) {
      return source.unparsed(place, "Expected " + what + ", but the query ends");
    }
    int character = text.codePointAt(place);
    String found =
        character <= ' '
            ? String.format("U+%04X", character)
            : character == '"'
                ? "a string"
                : QueryText.quote(
                    atName() ? text.substring(place, nameEnd()) : Character.toString(character));
    return source.unparsed(place, "Expected " + what + ", not " + found);
  }

  String name(String what) {
    if (!atName()) {
      throw expected(what);
    }
    return take(nameEnd());
  }

  /** A number, unless its digits are only the start of a name. */
  @Nullable String number() {
    Matcher number = NUMBER.matcher(text).region(place, text.length());
    if (!number.lookingAt()) {
      return null;
    }
    int end = number.end();
    return !isInName(end) || isOneOf(end, ",]") ? take(end) : null;
  }

  String string() {
    StringBuilder value = new StringBuilder();
    int at = place + 1;
    while (!isOneOf(at, "\"")) {
      if (at == text.length() || isOneOf(at, "\n\r")) {
        throw source.unparsed(place, "The string has no closing quote on its line");
      }
      if (text.charAt(at) == '\\') {
        at = unescape(at, value);
      } else {
        value.append(text.charAt(at++));
      }
    }
    moveTo(at + 1);
    return value.toString();
  }

  private int unescape(int backslash, StringBuilder value) {
    int letter = backslash + 1;
    if (isOneOf(letter, ESCAPES)) {
      value.append(ESCAPED.charAt(ESCAPES.indexOf(text.charAt(letter))));
      return letter + 1;
    }
    int end = letter + 5;
    if (isOneOf(letter, "u")
        && end <= text.length()
        && text.substring(letter + 1, end).chars().allMatch(HexFormat::isHexDigit)) {
      value.append((char) HexFormat.fromHexDigits(text, letter + 1, end));
      return end;
    }
    throw source.unparsed(
        backslash,
        "A backslash must be followed by one of " + ESCAPES + ", or by u and four hex digits");
  }

  private boolean atName() {
    return isInName(place) && !isOneOf(place, NEVER_FIRST);
  }

  /**
   * Colons and commas at the end are punctuation. So is a square bracket that the name did not
   * open, and a comma, a colon or a directive right after a name in angle brackets.
   */
  private int nameEnd() {
    boolean bracketed = at("<") || at("~<");
    int open = 0;
    int end = place;
    for (; isInName(end); end++) {
      char character = text.charAt(end);
      open += character == '[' ? 1 : character == ']' ? -1 : 0;
      if (bracketed ? isOneOf(end - 1, ">") && end > place && isOneOf(end, ",:@]") : open < 0) {
        break;
      }
    }
    while (isOneOf(end - 1, ",:")) {
      end--;
    }
    return end;
  }

  private boolean isInName(int index) {
    return index < text.length()
        && text.charAt(index) > ' '
        && !isBlank(text.charAt(index))
        && !isOneOf(index, NEVER_IN_NAME);
  }

  private boolean isOneOf(int index, String characters) {
    return index >= 0 && index < text.length() && characters.indexOf(text.charAt(index)) >= 0;
  }

  private static boolean isBlank(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == BYTE_ORDER_MARK;
  }

  private String take(int end) {
    String token = text.substring(place, end);
    moveTo(end);
    return token;
  }

  /** Goes on to the next token, past blanks, commas and comments. */
  private void moveTo(int index) {
    boolean inComment = false;
    for (place = index; place < text.length(); place++) {
      char character = text.charAt(place);
      inComment = character == '#' || (inComment && character != '\n' && character != '\r');
      if (!inComment && character != ',' && !isBlank(character)) {
        return;
      }
    }
  }
}
