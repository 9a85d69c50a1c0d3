package io.quadrille.formats.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.BlankNode;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.QuadCodec;
import io.quadrille.spi.support.QuadSpool;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The quads of a document whose blank nodes are its own.
 *
 * <p>Their labels start with a digest of all its quads, so that other documents have other nodes,
 * and the same one can be loaded twice or deleted, even once it is saved with other line endings.
 * The digest is known only at the end, so the document is parsed to a spool first. Until then the
 * first character of a label says what is to become of it.
 */
public final class Document implements QuadSource {
  private static final char NAMED = '-';
  private static final char ANONYMOUS = 'n';
  private static final char KEPT = '=';
  private static final int DIGEST_BYTES = 10;

  private final TextInput text;
  private final ReadOptions options;
  private final Consumer<Document> parser;
  private final QuadSpool spool = new QuadSpool();
  private final MessageDigest digest = sha256();
  private @Nullable Iterator<Quad> parsed;
  private String scope = "";
  private long anonymousNodes;
  private long produced;

  /** The parser is run when the first quad is needed, and adds them all. */
  public Document(TextInput text, ReadOptions options, Consumer<Document> parser) {
    this.text = text;
    this.options = options;
    this.parser = parser;
  }

  /** The node that has this label within the document. */
  public static BlankNode namedNode(String label) {
    return Term.blankNode(NAMED + label);
  }

  /** The node that has this label everywhere. */
  public static BlankNode keptNode(String label) {
    return Term.blankNode(KEPT + label);
  }

  public BlankNode newNode() {
    return Term.blankNode(ANONYMOUS + Long.toString(anonymousNodes++));
  }

  /** Takes a quad whose blank nodes all come from this class. */
  public void add(Quad quad) {
    charge(Limits.sizeOf(quad));
    byte[] encoded = QuadCodec.encode(quad);
    digest.update((encoded.length + ":").getBytes(UTF_8));
    digest.update(encoded);
    spool.add(quad);
  }

  /** Counts text that the document had us build, and refuses more than can be meant. */
  public void charge(long characters) {
    if (!canAfford(characters)) {
      throw text.error(text.place(text.offset()), Limits.TOO_EXPANDED);
    }
  }

  /** Counts work as so many characters, and tells whether all so far is within the limit. */
  public boolean canAfford(long characters) {
    produced += characters;
    return !Limits.isOverExpanded(produced, text.offset(), options.maxLineBytes());
  }

  @Override
  public boolean next(QuadBatch batch) {
    batch.clear();
    if (parsed == null) {
      parser.accept(this);
      scope = "b" + HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
      parsed = spool.iterator();
    }
    while (!batch.isFull() && parsed.hasNext()) {
      Quad quad = parsed.next();
      Term label = quad.label();
      batch.add(
          new Quad(
              scoped(quad.subject()),
              scoped(quad.predicate()),
              scoped(quad.object()),
              label == null ? null : scoped(label)));
    }
    return batch.size() > 0;
  }

  @Override
  public void close() {
    spool.close();
  }

  private Term scoped(Term term) {
    if (!(term instanceof BlankNode)) {
      return term;
    }
    String label = term.text();
    return Term.blankNode(
        options.blankNodePrefix() + (label.charAt(0) == KEPT ? label.substring(1) : scope + label));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
