package io.quadrille.formats.internal.nquads;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Term;
import io.quadrille.formats.internal.nquads.Scanner.Escapes;
import io.quadrille.formats.internal.text.Utf8;
import io.quadrille.formats.internal.text.Wording;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.support.TermCodec;
import java.util.Set;

/** Reads Cayley's bare words, as in {@code ann follows bo .}, which are plain strings. */
final class BareWords {
  /** Such a line has three words and a dot, and would pass for a statement. */
  private static final Set<String> TURTLE_DIRECTIVES = Set.of("@prefix", "@base");

  /** Curly double quotes, and the spaces that have no width. */
  private static final String FALSE_STARTS = "“”„\u200B\u2060\uFEFF";

  private final Scanner scanner;
  private final String blankNodePrefix;

  BareWords(Scanner scanner, String blankNodePrefix) {
    this.scanner = scanner;
    this.blankNodePrefix = blankNodePrefix;
  }

  /** Whether the dot at hand starts a word such as {@code .5}, and does not end the statement. */
  boolean startsWithDot() {
    byte[] bytes = scanner.bytes();
    int at = scanner.offset();
    while (bytes[at] == '.') {
      at++;
    }
    return bytes[at] != '#'
        && (bytes[at] < 0 || bytes[at] == '\\' || ByteClass.BARE_WORD.contains(bytes[at]));
  }

  void read(Position position, QuadBatch batch) {
    byte[] bytes = scanner.bytes();
    int from = scanner.offset();
    scanner.skipEscapedText(ByteClass.BARE_WORD, Escapes.ALL);
    if (scanner.peek() == '"') {
      throw scanner.expected("a space after the bare word");
    }
    int to = scanner.offset();
    while (bytes[to - 1] == '.') {
      to--;
    }
    refuseLookAlikes(from, to);
    scanner.moveTo(to);
    if (position == Position.SUBJECT
        && bytes[from] == '@'
        && TURTLE_DIRECTIVES.contains(scanner.text(from, to, Escapes.KEPT))) {
      throw scanner.error(from, "this is a Turtle directive, which N-Quads does not have");
    }
    if (!scanner.escapedSince(from)) {
      batch.append(TermCodec.PLAIN);
      batch.append(bytes, from, to - from);
      return;
    }
    try {
      byte[] encoded = TermCodec.encode(interpret(scanner.text(from, to, Escapes.ALL)));
      batch.append(encoded, 0, encoded.length);
    } catch (IllegalArgumentException e) {
      throw scanner.error(from, Wording.problem(e.getMessage()));
    }
  }

  /**
   * Word processors and web pages put in spaces and quotes that only look like the real ones. Taken
   * as parts of a word, they would shift the line's terms unnoticed.
   */
  private void refuseLookAlikes(int from, int to) {
    byte[] bytes = scanner.bytes();
    for (int at = from; at < to; at++) {
      int c = bytes[at] < 0 ? Utf8.codePointAt(bytes, at) : Utf8.MALFORMED;
      if (c != Utf8.MALFORMED
          && (Character.isSpaceChar(c) || (at == from && FALSE_STARTS.indexOf(c) >= 0))) {
        scanner.moveTo(at);
        throw scanner.expected("a plain space or quote");
      }
    }
  }

  /** Cayley reads a word again once its escapes are undone, so it may spell any kind of term. */
  private Term interpret(String word) {
    int last = word.length() - 1;
    boolean quoted = last > 0 && word.startsWith("\"");
    if (quoted && word.endsWith("\"")) {
      return literal(word.substring(1, last));
    }
    if (last > 1 && word.startsWith("<") && word.endsWith(">")) {
      return iri(word.substring(1, last));
    }
    if (last > 1 && word.startsWith("_:")) {
      return blankNode(blankNodePrefix + word.substring(2));
    }
    int datatype = word.indexOf("\"^^<", 1);
    if (quoted && datatype > 0 && word.endsWith(">")) {
      return literal(word.substring(1, datatype), iri(word.substring(datatype + 4, last)));
    }
    int language = word.indexOf("\"@", 1);
    if (quoted && language > 0) {
      return literal(word.substring(1, language), word.substring(language + 2));
    }
    return literal(word);
  }
}
