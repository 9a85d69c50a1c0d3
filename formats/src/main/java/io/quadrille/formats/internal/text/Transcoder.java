package io.quadrille.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Turns text into UTF-8. What is not valid in its encoding becomes a byte that UTF-8 never has, so
 * that the parser meets the fault at its line and column.
 */
final class Transcoder extends BlockInputStream {
  private static final int CHUNK = 1 << 14;
  private static final byte INVALID = (byte) 0xff;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(CHUNK).flip();
  private final CharBuffer chars = CharBuffer.allocate(CHUNK);
  private final ByteRun utf8 = new ByteRun();
  private int delivered;
  private boolean needsInput = true;
  private boolean inputEnded;

  Transcoder(InputStream in, Charset encoding) {
    this.in = in;
    this.decoder = encoding.newDecoder();
  }

  @Override
  protected int readBlock(byte[] target, int offset, int length) throws IOException {
    while (delivered == utf8.length()) {
      if (needsInput && inputEnded) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, utf8.length() - delivered);
    System.arraycopy(utf8.bytes(), delivered, target, offset, count);
    delivered += count;
    return count;
  }

  private void decodeMore() throws IOException {
    if (needsInput) {
      int kept = undecoded.compact().position();
      int count = in.read(undecoded.array(), kept, CHUNK - kept);
      inputEnded = count < 0;
      undecoded.position(kept + Math.max(count, 0)).flip();
    }
    CoderResult result = decoder.decode(undecoded, chars.clear(), inputEnded);
    needsInput = result.isUnderflow();
    utf8.clear();
    delivered = 0;
    chars.flip().codePoints().forEach(utf8::appendCodePoint);
    if (result.isError()) {
      // One code unit only: the JDK would also skip the line break after half a surrogate pair.
      int unit = decoder.charset().name().startsWith("UTF-16") ? 2 : result.length();
      undecoded.position(undecoded.position() + Math.min(unit, result.length()));
      utf8.append(INVALID);
    }
  }
}
