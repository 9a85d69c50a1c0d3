package io.quadrille.formats.internal.rio;

import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.document.Document;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import java.io.IOException;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.trig.TriGParser;
import org.eclipse.rdf4j.rio.turtle.TurtleUtil;
import org.jspecify.annotations.Nullable;

/** The half of the Turtle reader that makes characters into terms, and knows where it is. */
abstract class TurtleTerms extends TriGParser {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++|\\d*+\\.\\d++|(\\d++\\.?\\d*+|\\.\\d++)[eE][+-]?\\d++)");

  final TextInput text;
  final ReadOptions options;
  final Document document;
  private final StringBuilder pushedBack = new StringBuilder();
  private Base base;

  TurtleTerms(TextInput text, ReadOptions options, Document document) {
    super(RioValues.FACTORY);
    this.text = text;
    this.options = options;
    this.document = document;
    this.base = Base.of(options);
  }

  /** The offset of the next character. */
  final long offset() {
    return text.offset() - pushedBack.length();
  }

  /** The place of the character that was read last. */
  final Place place() {
    return text.place(offset() - 1);
  }

  final SyntaxException error(String problem) {
    return text.error(place(), problem);
  }

  @Override
  protected final int readCodePoint() {
    int first = readChar();
    return Character.isHighSurrogate((char) first)
        ? Character.toCodePoint((char) first, (char) readChar())
        : first;
  }

  @Override
  protected final void unread(int codePoint) {
    if (codePoint > Character.MAX_VALUE) {
      pushedBack.append(Character.lowSurrogate(codePoint));
      pushedBack.append(Character.highSurrogate(codePoint));
    } else if (codePoint >= 0) {
      pushedBack.append((char) codePoint);
    }
  }

  @Override
  protected final void unread(String read) {
    for (int i = read.length() - 1; i >= 0; i--) {
      pushedBack.append(read.charAt(i));
    }
  }

  @Override
  protected final void processComment() {
    text.startPiece("the comment", offset());
    int c = readCodePoint();
    while (c >= 0 && c != '\n' && c != '\r') {
      c = readCodePoint();
    }
  }

  @Override
  protected final Value parseValue() throws IOException {
    text.startPiece("the term", offset());
    Value value = super.parseValue();
    text.checkPiece(offset());
    text.startPiece("what follows here", offset());
    return value;
  }

  @Override
  protected final void setBaseURI(String reference) {
    if (!reference.isEmpty()) {
      base = new Base(reference);
    }
  }

  /** Rio's own refuses a relative IRI that has no base, and takes line breaks. */
  @Override
  protected final IRI parseURI() throws IOException {
    verifyCharacterOrFail(readCodePoint(), "<");
    String barred = options.isStrict() ? "<\"{}|^`" : "<\"";
    StringBuilder written = new StringBuilder();
    for (int c = readCodePoint(); c != '>'; c = readCodePoint()) {
      if (c == '<' && written.isEmpty()) {
        throw error("RDF-star's quoted triples are not supported");
      }
      if (c <= ' ' || barred.indexOf(c) >= 0) {
        throw error("expected '>' to close the IRI");
      }
      if (c == '\\' && Character.toLowerCase(peekCodePoint()) != 'u') {
        throw error("expected u or U after a backslash in an IRI");
      }
      written.appendCodePoint(c);
    }
    String reference = TurtleUtil.decodeString(written.toString());
    if (!Base.isAbsolute(reference)) {
      document.charge(base.iri().length());
    }
    return createURI(base.resolve(reference));
  }

  @Override
  protected final IRI createURI(String iri) {
    if (iri.length() > options.maxLineBytes()) {
      throw error(Limits.tooLong("the IRI", options.maxLineBytes()));
    }
    if (options.isStrict() && !Base.isAbsolute(iri)) {
      throw error(Base.stillRelative(iri));
    }
    return valueFactory.createIRI(iri);
  }

  @Override
  protected final Resource createNode() {
    return RioValues.node(document.newNode());
  }

  /** Unless a space follows, Rio takes the final dot for a part of the label. */
  @Override
  protected final Resource createNode(String label) {
    int end = label.length();
    for (; label.charAt(end - 1) == '.'; end--) {
      unread('.');
    }
    return RioValues.node(Document.namedNode(label.substring(0, end)));
  }

  /** Rio takes a lone dot for a number, without end within a collection. */
  @Override
  protected final Literal parseNumber() throws IOException {
    Literal number = super.parseNumber();
    String digits = number.getLabel();
    if (digits.matches("[+-]?\\d++\\.")) {
      unread('.');
      return RioValues.literal(
          digits.substring(0, digits.length() - 1), null, CoreDatatype.XSD.INTEGER.getIri());
    }
    if (!NUMBER.matcher(digits).matches()) {
      throw text.error(
          text.place(offset() - digits.length()),
          "expected a term but found '" + (digits.isEmpty() ? "." : Wording.excerpt(digits)) + "'");
    }
    return number;
  }

  /** Rio takes {@code a} for the keyword only before a space. */
  @Override
  protected final IRI parsePredicate() throws IOException {
    int first = readCodePoint();
    if (first == 'a' && "<[(\"'+#".indexOf(peekCodePoint()) >= 0) {
      return RDF.TYPE;
    }
    unread(first);
    return super.parsePredicate();
  }

  /** Rio's own recurses on a literal as datatype, and takes a closing brace into a language. */
  @Override
  protected final Literal parseQuotedLiteral() throws IOException {
    String label = parseQuotedString();
    text.checkPiece(offset());
    if (TurtleUtil.isWhitespace(peekCodePoint()) || peekCodePoint() == '#') {
      text.startPiece("what follows here", offset());
      skipWSC();
    }
    int c = readCodePoint();
    if (c == '@') {
      StringBuilder language = new StringBuilder();
      for (c = readCodePoint(); TurtleUtil.isLanguageChar(c); c = readCodePoint()) {
        language.append((char) c);
      }
      unread(c);
      return RioValues.literal(label, language.toString(), null);
    }
    if (c != '^') {
      unread(c);
      return RioValues.literal(label, null, null);
    }
    verifyCharacterOrFail(readCodePoint(), "^");
    if ("\"'".indexOf(skipWSC()) < 0 && parseValue() instanceof IRI datatype) {
      return RioValues.literal(label, null, datatype);
    }
    throw error("expected an IRI as the datatype");
  }

  @Override
  protected final Literal createLiteral(
      String label, @Nullable String language, @Nullable IRI datatype, long line, long column) {
    return RioValues.literal(label, language, datatype);
  }

  @Override
  protected final Literal createLiteral(
      String label, @Nullable String language, CoreDatatype datatype, long line, long column) {
    return RioValues.literal(label, language, datatype.getIri());
  }

  private int readChar() {
    int last = pushedBack.length() - 1;
    if (last < 0) {
      return text.read();
    }
    char c = pushedBack.charAt(last);
    pushedBack.setLength(last);
    return c;
  }
}
