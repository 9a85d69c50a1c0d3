package io.quadrille.formats;

import io.quadrille.StorageException;
import io.quadrille.formats.internal.text.BlockInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file or stream before any decoding. A failure to get them is thrown as an
 * unchecked {@link StorageException}, so that no layer above takes it for damaged content.
 */
final class StoredBytes extends BlockInputStream {
  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private final LongConsumer progress;
  private @Nullable InputStream in;
  private boolean failed;

  private StoredBytes(String name, Opener opener, LongConsumer progress) {
    this.name = name;
    this.opener = opener;
    this.progress = progress;
  }

  /** Opens the file at the first read, so that a load of many files holds one open at a time. */
  static StoredBytes of(Path file, LongConsumer progress) {
    return new StoredBytes(file.toString(), () -> Files.newInputStream(file), progress);
  }

  static StoredBytes of(InputStream in, String name, LongConsumer progress) {
    StoredBytes bytes = new StoredBytes(name, () -> in, progress);
    bytes.in = in;
    return bytes;
  }

  String name() {
    return name;
  }

  /** Whether a read has thrown, which then was no fault of the content. */
  boolean hasFailed() {
    return failed;
  }

  @Override
  protected int readBlock(byte[] target, int offset, int length) {
    try {
      if (in == null) {
        in = opener.open();
      }
      int count = in.read(target, offset, length);
      if (count > 0) {
        progress.accept(count);
      }
      return count;
    } catch (IOException e) {
      failed = true;
      throw FileFailures.reading(name, e);
    } catch (RuntimeException e) {
      failed = true;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
    }
  }
}
