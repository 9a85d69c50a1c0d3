package io.quadrille.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.AbortedException;
import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A text, one line at a time, as UTF-8 that is not yet validated.
 *
 * <p>The current line lies whole in {@link #bytes} and ends in CR or LF, the last line too. So a
 * parser scans without checking for the end of the buffer, and finds the line's end as it goes.
 */
public final class Lines {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int BYTE_ORDER_MARK = 0xfeff;

  private final String source;
  private final ReadOptions options;
  private InputStream in;
  private @Nullable Charset encoding;

  private byte[] bytes;
  // The current line starts at start, whole lines end at wholeEnd, and a partial one at filled.
  private int start;
  private int wholeEnd;
  private int filled;
  private long number = 1;
  private boolean afterCarriageReturn;
  private boolean ended;

  public Lines(InputStream in, String source, ReadOptions options) {
    this.in = in;
    this.source = source;
    this.options = options;
    // No longer line than the limit fits, with its line break.
    this.bytes = new byte[Math.min(BUFFER_BYTES, options.maxLineBytes() + 1)];
  }

  public static boolean isBreak(byte value) {
    return value == '\n' || value == '\r';
  }

  /**
   * Whether there is a current line.
   *
   * @throws SyntaxException if the stream is damaged, or the line is over the limit
   */
  public boolean hasLine() {
    while (start < wholeEnd || refill()) {
      boolean halfOfBreak = afterCarriageReturn && bytes[start] == '\n';
      afterCarriageReturn = false;
      if (halfOfBreak) {
        start++;
      } else if (bytes[start] < 0 && Utf8.codePointAt(bytes, start) == BYTE_ORDER_MARK) {
        // Any line may have one, since files get concatenated.
        start += Utf8.length(BYTE_ORDER_MARK);
      } else {
        return true;
      }
    }
    return false;
  }

  /** Valid until the next {@link #hasLine}. */
  public byte[] bytes() {
    return bytes;
  }

  /** Where the current line starts. */
  public int start() {
    return start;
  }

  /** Leaves the current line, whose end is at or after this offset. */
  public void advance(int from) {
    int at = from;
    while (!isBreak(bytes[at])) {
      at++;
    }
    afterCarriageReturn = bytes[at] == '\r';
    start = at + 1;
    number++;
  }

  /** The code point at this offset of the current line. Bytes that are none are an error. */
  public int codePointAt(int at) {
    int codePoint = Utf8.codePointAt(bytes, at);
    if (codePoint == Utf8.MALFORMED) {
      String fault =
          UTF_8.equals(encoding)
              ? String.format(Locale.ROOT, "the byte 0x%02X is not valid UTF-8 here", bytes[at])
              : "the bytes here are not valid " + encoding;
      throw error(at, fault + "; if the file has another encoding, name it (--encoding)");
    }
    return codePoint;
  }

  /** An error at this offset of the current line. */
  public SyntaxException error(int at, String problem) {
    return error(at, problem, null);
  }

  private SyntaxException error(int at, String problem, @Nullable Throwable cause) {
    long column = 1;
    for (int i = start; i < at; i++) {
      column += Utf8.isContinuation(bytes[i]) ? 0 : 1;
    }
    return new SyntaxException(source, number, column, problem, cause);
  }

  private boolean refill() {
    System.arraycopy(bytes, start, bytes, 0, filled - start);
    filled -= start;
    start = 0;
    wholeEnd = 0;
    while (wholeEnd == 0 && !ended) {
      AbortedException.throwIfInterrupted();
      if (filled == bytes.length) {
        grow();
      }
      int searched = filled;
      readMore();
      for (int at = filled; at > searched && wholeEnd == 0; at--) {
        wholeEnd = isBreak(bytes[at - 1]) ? at : 0;
      }
    }
    return wholeEnd > 0;
  }

  private void grow() {
    int limit = options.maxLineBytes();
    if (bytes.length > limit) {
      throw error(start, "the line is longer than the limit of " + limit + " bytes");
    }
    bytes = Arrays.copyOf(bytes, bytes.length >= limit / 2 ? limit + 1 : bytes.length * 2);
  }

  private void readMore() {
    try {
      if (encoding == null) {
        detectEncoding();
      }
      int count = in.read(bytes, filled, Math.min(BUFFER_BYTES, bytes.length - filled));
      if (count >= 0) {
        filled += count;
      } else {
        ended = true;
        bytes[filled++] = '\n';
      }
    } catch (IOException e) {
      throw error(filled, String.valueOf(e.getMessage()), e);
    }
  }

  private void detectEncoding() {
    HeadedStream headed = new HeadedStream(in, ReadOptions.HEAD_BYTES);
    encoding = options.encodingOf(headed.head());
    in = encoding.equals(UTF_8) ? headed : new Transcoder(headed, encoding);
  }
}
