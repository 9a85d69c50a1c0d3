package io.quadrille.format;

import static java.util.Objects.requireNonNull;

import io.quadrille.SyntaxException;
import io.quadrille.internal.text.Unicode;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** How to read quads. Immutable. Its callbacks run on whichever thread reads the source. */
public final class ReadOptions {
  /** The limit on a line unless another is given: room for a term of 16 MiB that is all escapes. */
  public static final int DEFAULT_MAX_LINE_BYTES = 128 << 20;

  /** How much of a text's start {@link #encodingOf} looks at. */
  public static final int HEAD_BYTES = 256;

  /** Format and encoding are detected, dialects are taken, and the first bad line is an error. */
  public static final ReadOptions DEFAULT = new ReadOptions();

  private static final int LARGEST_LINE_LIMIT = 1 << 30;

  private final Settings settings;

  /** Changed only before the options that own it are constructed. */
  private static final class Settings {
    @Nullable QuadFormat format;
    @Nullable Charset encoding;
    @Nullable String base;
    boolean remoteDocuments;
    boolean strict;
    String blankNodePrefix = "";
    int maxLineBytes = DEFAULT_MAX_LINE_BYTES;
    @Nullable Consumer<SyntaxException> badLineHandler;
    @Nullable Consumer<String> warningHandler;
    LongConsumer progress = bytes -> {};
  }

  private ReadOptions() {
    settings = new Settings();
  }

  private ReadOptions(Settings old, Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.format = old.format;
    copy.encoding = old.encoding;
    copy.base = old.base;
    copy.remoteDocuments = old.remoteDocuments;
    copy.strict = old.strict;
    copy.blankNodePrefix = old.blankNodePrefix;
    copy.maxLineBytes = old.maxLineBytes;
    copy.badLineHandler = old.badLineHandler;
    copy.warningHandler = old.warningHandler;
    copy.progress = old.progress;
    change.accept(copy);
    settings = copy;
  }

  /** Reads this format, whatever the file is called. */
  public ReadOptions withFormat(QuadFormat format) {
    return new ReadOptions(settings, next -> next.format = requireNonNull(format));
  }

  /** Reads text in this encoding, unless it starts with the byte-order mark of another. */
  public ReadOptions withEncoding(Charset encoding) {
    return new ReadOptions(settings, next -> next.encoding = requireNonNull(encoding));
  }

  /**
   * Resolves relative IRIs against this one, in the formats that have a base: Turtle, TriG, RDF/XML
   * and JSON-LD. Without it they stay relative, unless the document gives a base of its own.
   *
   * @throws IllegalArgumentException if it is not an absolute IRI
   */
  public ReadOptions withBase(String iri) {
    if (!isAbsolute(iri)) {
      throw new IllegalArgumentException(
          "A base is an absolute IRI, such as http://example.org/, not \"" + iri + "\"");
    }
    return new ReadOptions(settings, next -> next.base = iri);
  }

  /**
   * Fetches what a document refers to: JSON-LD contexts, and XML's external DTDs and entities. The
   * document can then read any file or URL that this process can, so it must be trusted.
   */
  public ReadOptions withRemoteDocuments() {
    return new ReadOptions(settings, next -> next.remoteDocuments = true);
  }

  /** Takes only what the format's standard allows. */
  public ReadOptions withStrictSyntax() {
    return new ReadOptions(settings, next -> next.strict = true);
  }

  /** Puts this text before each blank node label, to keep unrelated files' nodes apart. */
  public ReadOptions withBlankNodePrefix(String prefix) {
    Unicode.requireWellFormed(prefix);
    return new ReadOptions(settings, next -> next.blankNodePrefix = prefix);
  }

  /**
   * Refuses a line that takes more than this many bytes in UTF-8; at most 1 GiB. A format that has
   * no lines applies it to whatever it must hold whole, such as a record or a statement.
   */
  public ReadOptions withMaxLineBytes(int bytes) {
    if (bytes < 1 || bytes > LARGEST_LINE_LIMIT) {
      throw new IllegalArgumentException("A line limit is from 1 byte to 1 GiB, not " + bytes);
    }
    return new ReadOptions(settings, next -> next.maxLineBytes = bytes);
  }

  /**
   * Hands each bad line to the handler and goes on, unless the handler throws. A fault that puts
   * the rest of the input in doubt, such as a damaged archive, is still an error.
   */
  public ReadOptions withBadLineHandler(Consumer<SyntaxException> handler) {
    return new ReadOptions(settings, next -> next.badLineHandler = requireNonNull(handler));
  }

  /**
   * Hands over each sentence about what was left out, or perhaps not read as it was meant. By
   * default they are logged as warnings.
   */
  public ReadOptions withWarningHandler(Consumer<String> handler) {
    return new ReadOptions(settings, next -> next.warningHandler = requireNonNull(handler));
  }

  /** Tells the listener the size of each piece that is read from a file, before decompression. */
  public ReadOptions withProgress(LongConsumer listener) {
    return new ReadOptions(settings, next -> next.progress = requireNonNull(listener));
  }

  public Optional<QuadFormat> format() {
    return Optional.ofNullable(settings.format);
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(settings.encoding);
  }

  /**
   * The encoding of a text that starts with these bytes: that of its byte-order mark, else the one
   * that was named, else UTF-16 if it looks so, else UTF-8.
   */
  public Charset encodingOf(byte[] head) {
    return Encodings.detect(head, encoding());
  }

  public Optional<String> base() {
    return Optional.ofNullable(settings.base);
  }

  public boolean allowsRemoteDocuments() {
    return settings.remoteDocuments;
  }

  public boolean isStrict() {
    return settings.strict;
  }

  public String blankNodePrefix() {
    return settings.blankNodePrefix;
  }

  public int maxLineBytes() {
    return settings.maxLineBytes;
  }

  public Optional<Consumer<SyntaxException>> badLineHandler() {
    return Optional.ofNullable(settings.badLineHandler);
  }

  public Optional<Consumer<String>> warningHandler() {
    return Optional.ofNullable(settings.warningHandler);
  }

  public LongConsumer progress() {
    return settings.progress;
  }

  private static boolean isAbsolute(String iri) {
    try {
      return new URI(iri).isAbsolute();
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
