package io.quadrille.spi.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.BlankNode;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.internal.store.Sha256;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The canonical bytes of a term: equal terms have equal bytes. Stores keep them, so they never
 * change.
 *
 * <p>The first byte is the kind. For the last three kinds a qualifier follows, as its length in
 * bytes (unsigned LEB128) and its UTF-8. The rest is the term's text in UTF-8. Other kind bytes are
 * free for new kinds of term.
 */
public final class TermCodec {
  public static final byte IRI = 1;
  public static final byte BLANK_NODE = 2;

  /** An xsd:string. */
  public static final byte PLAIN = 3;

  /** Text in a language. The qualifier is the normalised tag. */
  public static final byte LANGUAGE = 4;

  /** A literal of an XML Schema datatype other than string. The qualifier is its local name. */
  public static final byte XSD_TYPED = 5;

  /** Any other literal. The qualifier is its datatype's IRI. */
  public static final byte TYPED = 6;

  /** The length of a {@link #hash}. */
  public static final int HASH_BYTES = 20;

  private TermCodec() {}

  public static byte[] encode(Term term) {
    if (!(term instanceof Literal literal)) {
      return encode(term instanceof Iri ? IRI : BLANK_NODE, term.text());
    }
    if (literal.isPlain()) {
      return encode(PLAIN, term.text());
    }
    if (!literal.language().isEmpty()) {
      return encode(LANGUAGE, literal.language(), term.text());
    }
    String datatype = literal.datatype().text();
    return datatype.startsWith(Vocabulary.XSD)
        ? encode(XSD_TYPED, datatype.substring(Vocabulary.XSD.length()), term.text())
        : encode(TYPED, datatype, term.text());
  }

  /**
   * Reads a term.
   *
   * @throws StorageException if the bytes are not a term's
   */
  public static Term decode(byte[] bytes, int offset, int length) {
    try {
      int start = offset + 1;
      return switch (bytes[offset]) {
        case IRI -> new Iri(new String(bytes, start, length - 1, UTF_8));
        case BLANK_NODE -> new BlankNode(new String(bytes, start, length - 1, UTF_8));
        case PLAIN -> Term.literal(new String(bytes, start, length - 1, UTF_8));
        case LANGUAGE, XSD_TYPED, TYPED -> decodeQualified(bytes, offset, offset + length);
        default -> throw new IllegalArgumentException("unknown kind " + bytes[offset]);
      };
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new StorageException("A stored term is damaged: " + e.getMessage(), e);
    }
  }

  /** A term's identity in stores that key by hash: the first 20 bytes of its encoding's SHA-256. */
  public static byte[] hash(Term term) {
    return Arrays.copyOf(Sha256.of(encode(term)), HASH_BYTES);
  }

  private static byte[] encode(byte kind, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    byte[] encoded = new byte[1 + utf8.length];
    encoded[0] = kind;
    System.arraycopy(utf8, 0, encoded, 1, utf8.length);
    return encoded;
  }

  private static byte[] encode(byte kind, String qualifier, String text) {
    byte[] head = qualifier.getBytes(UTF_8);
    byte[] tail = text.getBytes(UTF_8);
    int lengthBytes = 1 + (31 - Integer.numberOfLeadingZeros(head.length | 1)) / 7;
    ByteBuffer encoded = ByteBuffer.allocate(1 + lengthBytes + head.length + tail.length).put(kind);
    int rest = head.length;
    for (; rest >= 0x80; rest >>>= 7) {
      encoded.put((byte) (rest | 0x80));
    }
    return encoded.put((byte) rest).put(head).put(tail).array();
  }

  private static Literal decodeQualified(byte[] bytes, int offset, int end) {
    int at = offset + 1;
    int length = 0;
    byte next;
    int shift = 0;
    do {
      next = bytes[at++];
      length |= (next & 0x7f) << shift;
      shift += 7;
    } while (next < 0);
    String qualifier = new String(bytes, at, length, UTF_8);
    String text = new String(bytes, at + length, end - at - length, UTF_8);
    if (bytes[offset] == LANGUAGE) {
      return new Literal(text, Vocabulary.RDF_LANG_STRING, qualifier);
    }
    return Term.literal(
        text, new Iri(bytes[offset] == XSD_TYPED ? Vocabulary.XSD + qualifier : qualifier));
  }
}
