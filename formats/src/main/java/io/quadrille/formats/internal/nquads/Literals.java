package io.quadrille.formats.internal.nquads;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Iri;
import io.quadrille.formats.internal.nquads.Scanner.Escapes;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads quoted literals.
 *
 * <p>What a language tag or datatype encodes to is learnt by constructing an empty literal with it,
 * so the rules of normalisation live in {@code Literal} alone. A file has few distinct ones, and
 * they are remembered by their spelling.
 */
final class Literals {
  private static final int REMEMBERED = 1024;
  private static final int LONGEST_REMEMBERED = 512;

  /** The one datatype that also changes the text: Cayley's {@code "True"} and {@code "False"}. */
  private static final Iri CAYLEY_BOOLEAN = iri("xsd:boolean");

  /** A tag or datatype as it is spelled, and the bytes that start a literal that has it. */
  private static final class Qualifier {
    final byte[] spelling;
    final byte[] header;
    final boolean changesText;

    Qualifier(byte[] spelling, byte[] header, boolean changesText) {
      this.spelling = spelling;
      this.header = header;
      this.changesText = changesText;
    }
  }

  private final Scanner scanner;
  private final Names names;
  private final @Nullable Qualifier[] remembered = new Qualifier[REMEMBERED];

  Literals(Scanner scanner, Names names) {
    this.scanner = scanner;
    this.names = names;
  }

  void read(Position position, QuadBatch batch) {
    scanner.step();
    int from = scanner.offset();
    scanner.skipEscapedText(ByteClass.STRING, Escapes.ALL);
    int to = scanner.offset();
    if (scanner.peek() != '"') {
      throw scanner.error(from - 1, "the string that starts here is not closed on its line");
    }
    scanner.step();
    if (position == Position.OBJECT) {
      // The W3C grammar allows space before a qualifier. Elsewhere that would be a bare word.
      scanner.skipSpace();
    }
    Qualifier qualifier = readQualifier();
    if (qualifier == null) {
      scanner.moveTo(to + 1);
      batch.append(TermCodec.PLAIN);
      scanner.copy(from, to, Escapes.ALL, batch);
    } else if (qualifier.changesText) {
      byte[] encoded =
          TermCodec.encode(literal(scanner.text(from, to, Escapes.ALL), CAYLEY_BOOLEAN));
      batch.append(encoded, 0, encoded.length);
    } else {
      batch.append(qualifier.header, 0, qualifier.header.length);
      scanner.copy(from, to, Escapes.ALL, batch);
    }
  }

  private @Nullable Qualifier readQualifier() {
    int start = scanner.offset();
    if (scanner.peek() == '@') {
      scanner.moveTo(ByteClass.LANGUAGE_TAG.skip(scanner.bytes(), start + 1));
    } else if (scanner.peek() == '^' && scanner.peekNext() == '^') {
      scanner.moveTo(start + 2);
      scanner.skipSpace();
      start = scanner.offset();
      if (scanner.peek() != '<') {
        throw scanner.expected("a datatype in angle brackets after '^^'");
      }
      names.skipIri();
    } else {
      return null;
    }
    return recall(start, scanner.offset());
  }

  private Qualifier recall(int from, int to) {
    byte[] bytes = scanner.bytes();
    int hash = to - from;
    // Datatypes share their namespace, and differ at the end.
    for (int i = Math.max(from, to - 12); i < to; i++) {
      hash = 31 * hash + bytes[i];
    }
    int slot = (hash ^ (hash >>> 10)) & (REMEMBERED - 1);
    Qualifier known = remembered[slot];
    if (known != null && Arrays.equals(known.spelling, 0, known.spelling.length, bytes, from, to)) {
      return known;
    }
    Qualifier learnt = learn(from, to);
    if (to - from <= LONGEST_REMEMBERED) {
      remembered[slot] = learnt;
    }
    return learnt;
  }

  private Qualifier learn(int from, int to) {
    byte[] spelling = Arrays.copyOfRange(scanner.bytes(), from, to);
    if (spelling[0] == '<') {
      Iri datatype = iri(scanner.text(from + 1, to - 1, Escapes.KEPT));
      return new Qualifier(
          spelling, TermCodec.encode(literal("", datatype)), datatype.equals(CAYLEY_BOOLEAN));
    }
    try {
      String tag = scanner.text(from + 1, to, Escapes.KEPT);
      return new Qualifier(spelling, TermCodec.encode(literal("", tag)), /* changesText= */ false);
    } catch (IllegalArgumentException e) {
      throw scanner.error(from, String.valueOf(e.getMessage()));
    }
  }
}
