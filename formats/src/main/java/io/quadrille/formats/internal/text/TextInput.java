package io.quadrille.formats.internal.text;

import io.quadrille.AbortedException;
import io.quadrille.QuadrilleException;
import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A text for a library's parser to read. It sees to the encoding, knows the place of an offset, and
 * stops a parser that reads too much in one piece.
 *
 * <p>A piece is what the parser holds whole, such as a record. Offsets count chars from the start
 * of the text, and those asked about must not go back. All failures are unchecked, and since a
 * library may wrap them, {@link #rethrowForeign} gets them back.
 */
public final class TextInput extends Reader {
  private static final System.Logger LOG = System.getLogger("io.quadrille.formats.QuadFiles");
  private static final int CHUNK = 1 << 14;

  /** Parsers look ahead, so the last chars of a chunk are not yet behind them. */
  private static final int KEPT = 32;

  private final InputStream stream;
  private final String source;
  private final int limit;
  private final Consumer<String> warnings;
  private final Function<byte[], Charset> encodingOfHead;
  private final ByteBuffer undecoded = ByteBuffer.allocate(CHUNK).flip();
  private final char[] chars = new char[CHUNK];
  private @Nullable Decoding decoding;
  private @Nullable String fault;
  private @Nullable IOException faultCause;
  private @Nullable RuntimeException failure;
  private boolean inputEnded;
  private boolean ended;

  // chars[0] is at offset start, and counted <= delivered <= filled.
  private long start;
  private int counted;
  private int delivered;
  private int filled;

  // The place of chars[counted], and how many bytes come before it in UTF-8.
  private long line = 1;
  private long column = 1;
  private long bytes;
  private boolean afterCarriageReturn;

  private String piece = "the start of the text";
  private Place pieceStart = new Place(1, 1);
  private long bytesBeforePiece;

  private record Decoding(InputStream in, CharsetDecoder decoder) {}

  public TextInput(InputStream in, String source, ReadOptions options) {
    this(in, source, options, options::encodingOf);
  }

  /** For a format whose documents may declare their encoding. */
  public TextInput(
      InputStream in, String source, ReadOptions options, Function<byte[], Charset> encoding) {
    this.stream = in;
    this.source = source;
    this.limit = options.maxLineBytes();
    this.warnings =
        options.warningHandler().orElse(text -> LOG.log(System.Logger.Level.WARNING, text));
    this.encodingOfHead = encoding;
  }

  @Override
  public int read() {
    return delivered < filled || refill() ? chars[delivered++] : -1;
  }

  @Override
  public int read(char[] target, int offset, int length) {
    if (delivered == filled && !refill()) {
      return -1;
    }
    int count = Math.min(length, filled - delivered);
    System.arraycopy(chars, delivered, target, offset, count);
    delivered += count;
    return count;
  }

  /** Leaves the stream open, as it is the caller's. */
  @Override
  public void close() {}

  /** The first few thousand characters, which remain to be read. */
  public String head() {
    while (filled < CHUNK / 2 && !ended && fault == null) {
      decodeMore();
    }
    return new String(chars, delivered, filled - delivered);
  }

  /** The offset of the next char to be read. */
  public long offset() {
    return start + delivered;
  }

  public String source() {
    return source;
  }

  public Place place(long offset) {
    countTo(offset);
    return new Place(line, column);
  }

  /** Starts a piece, which messages call by this name, and returns its place. */
  public Place startPiece(String name, long offset) {
    startPiece(name, offset, place(offset));
    return pieceStart;
  }

  /** For a parser that tells a place but no offset. What it has read so far is then not counted. */
  public void startPiece(String name, Place place) {
    startPiece(name, offset(), place);
  }

  private void startPiece(String name, long offset, Place place) {
    countTo(offset);
    piece = name;
    pieceStart = place;
    bytesBeforePiece = bytes;
  }

  /** Refuses the current piece if it is over the limit by this offset. */
  public void checkPiece(long offset) {
    countTo(offset);
    if (bytes - bytesBeforePiece > limit) {
      throw error(pieceStart, Limits.tooLong(piece, limit));
    }
  }

  /** Tells the user of something that was read, but perhaps not as it was meant. */
  public void warn(Place place, String notice) {
    warnings.accept(source + ":" + place.line() + ": " + notice);
  }

  public SyntaxException error(Place place, String problem) {
    return error(place, problem, null);
  }

  public SyntaxException error(Place place, String problem, @Nullable Throwable cause) {
    return new SyntaxException(source, place.line(), place.column(), problem, cause);
  }

  /**
   * Returns only if what a library threw is its own complaint. Otherwise it throws what the stream
   * or our own code had thrown at the library.
   */
  public void rethrowForeign(Exception thrown) {
    if (failure != null) {
      throw failure;
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof QuadrilleException ours) {
        throw ours;
      }
    }
  }

  private boolean refill() {
    int dropped = Math.max(0, filled - KEPT);
    checkPiece(start + dropped);
    System.arraycopy(chars, dropped, chars, 0, filled - dropped);
    start += dropped;
    counted -= dropped;
    filled -= dropped;
    delivered = filled;
    while (delivered == filled && !ended) {
      if (fault != null) {
        throw error(place(offset()), fault, faultCause);
      }
      decodeMore();
    }
    return delivered < filled;
  }

  /** A fault is only noted, so that the parser first gets the text before it. */
  private void decodeMore() {
    AbortedException.throwIfInterrupted();
    try {
      if (decoding == null) {
        HeadedStream headed = new HeadedStream(stream, ReadOptions.HEAD_BYTES);
        decoding = new Decoding(headed, encodingOfHead.apply(headed.head()).newDecoder());
      }
      decode(decoding.in(), decoding.decoder());
    } catch (IOException e) {
      fault = String.valueOf(e.getMessage());
      faultCause = e;
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    }
  }

  private void decode(InputStream in, CharsetDecoder decoder) throws IOException {
    int before = filled;
    CharBuffer target = CharBuffer.wrap(chars, filled, CHUNK - filled);
    CoderResult result = decoder.decode(undecoded, target, inputEnded);
    filled = target.position();
    if (start + before == 0 && filled > 0 && chars[0] == '\uFEFF') {
      System.arraycopy(chars, 1, chars, 0, --filled);
    }
    if (result.isError()) {
      fault =
          "the bytes here are not valid "
              + decoder.charset()
              + "; if the file has another encoding, name it (--encoding)";
    } else if (inputEnded) {
      ended = result.isUnderflow();
    } else if (filled == before) {
      int kept = undecoded.compact().position();
      int count = in.read(undecoded.array(), kept, CHUNK - kept);
      inputEnded = count < 0;
      undecoded.position(kept + Math.max(count, 0)).flip();
    }
  }

  private void countTo(long offset) {
    for (long end = Math.min(offset - start, filled); counted < end; counted++) {
      char c = chars[counted];
      bytes += c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3;
      if (c == '\r' || c == '\n') {
        line += c == '\n' && afterCarriageReturn ? 0 : 1;
        column = 1;
      } else if (!Character.isLowSurrogate(c)) {
        column++;
      }
      afterCarriageReturn = c == '\r';
    }
  }
}
