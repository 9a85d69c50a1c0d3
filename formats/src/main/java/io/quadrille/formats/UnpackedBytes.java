package io.quadrille.formats;

import io.quadrille.formats.internal.text.BlockInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's content, decompressed if need be. An {@code IOException} from here means that the
 * archive is damaged, and comes only after all that could be unpacked, so that it has a place.
 */
final class UnpackedBytes extends BlockInputStream {
  private static final int LOOK_AHEAD_BYTES = 16 << 20;

  private final StoredBytes stored;
  private @Nullable InputStream content;
  private Compression compression = Compression.NONE;
  private @Nullable IOException damage;

  UnpackedBytes(StoredBytes stored) {
    this.stored = stored;
  }

  @Override
  protected int readBlock(byte[] target, int offset, int length) throws IOException {
    if (damage != null) {
      throw damage;
    }
    long before = unpacked();
    try {
      if (content == null) {
        content = open();
      }
      return content.read(target, offset, length);
    } catch (IOException | RuntimeException e) {
      if (compression == Compression.NONE || stored.hasFailed()) {
        throw e;
      }
      damage = describe(e);
      if (unpacked() == before) {
        throw damage;
      }
      return (int) (unpacked() - before);
    }
  }

  /**
   * Reads on for a while in search of damage. An archive's checksum comes after its data, so damage
   * tends to show as a bad line first.
   */
  Optional<IOException> damageAhead() {
    if (compression == Compression.NONE || damage != null) {
      return Optional.ofNullable(damage);
    }
    try {
      byte[] ignored = new byte[Compression.BUFFER_BYTES];
      long stop = unpacked() + LOOK_AHEAD_BYTES;
      int count = 0;
      while (count >= 0 && unpacked() < stop) {
        count = read(ignored);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    }
  }

  @Override
  public void close() throws IOException {
    (content == null ? stored : content).close();
  }

  private InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(stored, Compression.BUFFER_BYTES);
    in.mark(Compression.SIGNATURE_BYTES);
    compression = Compression.sniff(in.readNBytes(Compression.SIGNATURE_BYTES), stored.name());
    in.reset();
    // The JDK's gzip reader will not do: it takes a damaged later member for the end of the file.
    return switch (compression) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setDecompressConcatenated(true)
              .setInputStream(in)
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(in, /* decompressConcatenated= */ true);
      case NONE -> in;
    };
  }

  private long unpacked() {
    return content instanceof CompressorInputStream archive ? archive.getBytesRead() : 0;
  }

  private IOException describe(Exception cause) {
    String kind = compression.name().toLowerCase(Locale.ROOT);
    String detail = cause.getMessage() == null ? "it ends too soon" : cause.getMessage();
    return new IOException(
        "the " + kind + " archive is truncated or corrupt (" + detail + ")", cause);
  }
}
