package io.quadrille.app.internal.console;

import io.quadrille.InvalidDataException;
import io.quadrille.StorageException;
import io.quadrille.format.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a short text as an editor or a shell may have saved it: in UTF-8 or UTF-16. */
public final class SavedText {
  private static final int MAX_MEBIBYTES = 16;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private SavedText() {}

  public static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (IOException e) {
      throw new StorageException("Cannot read " + file + ": " + Failures.reason(e), e);
    }
  }

  /** Reads to the end of a stream, which messages call by the name. */
  public static String read(InputStream in, String name) {
    byte[] bytes;
    try {
      bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
    } catch (IOException e) {
      throw new StorageException("Cannot read " + name + ": " + Failures.reason(e), e);
    }
    if (bytes.length > MAX_MEBIBYTES << 20) {
      throw new InvalidDataException(
          "Cannot read " + name + ": it is over the limit of " + MAX_MEBIBYTES + " MiB");
    }
    return decode(bytes, ReadOptions.DEFAULT, name);
  }

  /** Decodes in the encoding that the options find, and drops a byte-order mark. */
  public static String decode(byte[] bytes, ReadOptions options, String name) {
    Charset encoding = options.encodingOf(bytes);
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    try {
      String text = encoding.newDecoder().decode(rest).toString();
      return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      long line = (new String(bytes, 0, rest.position(), encoding) + "?").lines().count();
      throw new InvalidDataException(
          "Cannot read %s: it is not valid %s at byte %s, in line %s; save it as UTF-8"
              .formatted(name, encoding, rest.position() + 1, line),
          e);
    }
  }
}
