package io.quadrille.app;

import io.quadrille.InvalidDataException;
import io.quadrille.StorageException;
import io.quadrille.format.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Reads a query as an editor or a shell may have saved it. */
final class QueryText {
  private static final int MAX_MEBIBYTES = 16;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private QueryText() {}

  static String read(InputStream in) {
    byte[] bytes;
    try {
      bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
    } catch (IOException e) {
      throw new StorageException("Cannot read the query: " + e.getMessage(), e);
    }
    if (bytes.length > MAX_MEBIBYTES << 20) {
      throw new InvalidDataException("The query is over the limit of " + MAX_MEBIBYTES + " MiB");
    }
    Charset encoding = ReadOptions.DEFAULT.encodingOf(bytes);
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    try {
      String text = encoding.newDecoder().decode(rest).toString();
      return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new InvalidDataException(
          "The query is not valid %s at byte %s; save it as UTF-8"
              .formatted(encoding, rest.position() + 1),
          e);
    }
  }
}
