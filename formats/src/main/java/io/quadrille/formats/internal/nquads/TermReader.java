package io.quadrille.formats.internal.nquads;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.nquads.Scanner.Escapes;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.support.TermCodec;
import java.util.Locale;

/** Reads one term of any kind, and appends its canonical bytes to a batch. */
final class TermReader {
  private final Scanner scanner;
  private final boolean strict;
  private final byte[] blankNodePrefix;
  private final Names names;
  private final Literals literals;
  private final BareWords bareWords;
  private int previousEnd = -1;

  TermReader(Scanner scanner, ReadOptions options) {
    this.scanner = scanner;
    this.strict = options.isStrict();
    this.blankNodePrefix = options.blankNodePrefix().getBytes(UTF_8);
    this.names = new Names(scanner, options);
    this.literals = new Literals(scanner, names);
    this.bareWords = new BareWords(scanner, options.blankNodePrefix());
  }

  /** Whether something that could be a term starts here. */
  boolean atTerm() {
    byte first = scanner.peek();
    if (first == '.') {
      return !strict && bareWords.startsWithDot();
    }
    return first != '#' && !scanner.atLineEnd();
  }

  /** Reads a term, and leaves it to the caller to end it in the batch. */
  void read(Position position, QuadBatch batch) {
    int start = scanner.offset();
    byte first = scanner.peek();
    if (first == '<') {
      names.skipIri();
      batch.append(TermCodec.IRI);
      scanner.copy(start + 1, scanner.offset() - 1, Escapes.KEPT, batch);
    } else if (first == '"' && (!strict || position == Position.OBJECT)) {
      literals.read(position, batch);
    } else if (first == '_'
        && scanner.peekNext() == ':'
        && (!strict || position != Position.PREDICATE)) {
      names.skipBlankNode(position);
      batch.append(TermCodec.BLANK_NODE);
      batch.append(blankNodePrefix, 0, blankNodePrefix.length);
      scanner.copy(start + 2, scanner.offset(), Escapes.KEPT, batch);
    } else if (strict || !atTerm() || (first >= 0 && first < ' ')) {
      throw scanner.expected(describe(position));
    } else if (position != Position.SUBJECT && start == previousEnd) {
      throw scanner.expected("a space after the term");
    } else {
      bareWords.read(position, batch);
    }
    previousEnd = scanner.offset();
  }

  private String describe(Position position) {
    String role = "the " + position.name().toLowerCase(Locale.ROOT);
    if (!strict) {
      return role;
    }
    return switch (position) {
      case SUBJECT, LABEL -> "an IRI or a blank node as " + role;
      case PREDICATE -> "an IRI as " + role;
      case OBJECT -> "an IRI, a blank node or a literal as " + role;
    };
  }
}
