package io.quadrille.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** How a file is compressed. Its first bytes decide when reading, and its name when writing. */
enum Compression {
  GZIP(".gz", "\\x1f\\x8b"),
  // "BZh9" could start a bare word, so the mark of the first block or of the end is needed too.
  BZIP2(".bz2", "BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
  NONE("", "");

  static final int SIGNATURE_BYTES = 10;
  static final int BUFFER_BYTES = 1 << 16;

  private static final Map<String, String> UNSUPPORTED =
      Map.of("PK\3\4", "zip", "\3757zXZ\0", "xz", "(\265/\375", "zstd", "7z\274\257", "7z");

  private final String suffix;
  private final Pattern signature;

  Compression(String suffix, String signature) {
    this.suffix = suffix;
    this.signature = Pattern.compile(signature);
  }

  static Compression named(String name) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    return lowerCase.endsWith(GZIP.suffix) ? GZIP : lowerCase.endsWith(BZIP2.suffix) ? BZIP2 : NONE;
  }

  /**
   * The compression of a file that starts with these bytes. The name counts only if the file ends
   * within the signature, as an archive does that was cut off at its very start.
   *
   * @throws IOException if it is an archive of another kind
   */
  static Compression sniff(byte[] head, String name) throws IOException {
    String start = new String(head, ISO_8859_1);
    for (Map.Entry<String, String> other : UNSUPPORTED.entrySet()) {
      if (start.startsWith(other.getKey())) {
        throw new IOException(
            "this is a " + other.getValue() + " archive; unpack it, or use gzip or bzip2");
      }
    }
    for (Compression compression : values()) {
      Matcher signature = compression.signature.matcher(start);
      if (signature.lookingAt() || (signature.hitEnd() && compression == named(name))) {
        return compression;
      }
    }
    return NONE;
  }

  String withoutSuffix(String name) {
    return name.substring(0, name.length() - suffix.length());
  }

  OutputStream compress(OutputStream out) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
      case BZIP2 -> new BZip2CompressorOutputStream(new BufferedOutputStream(out, BUFFER_BYTES));
      case NONE -> out;
    };
  }
}
