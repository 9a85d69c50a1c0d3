package io.quadrille.app.internal.http;

import io.quadrille.AbortedException;
import io.quadrille.StorageException;
import io.quadrille.spi.support.TemporaryFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Bytes that are written and then read: in the heap if they are few, or else in a file. */
final class Spool extends OutputStream {
  private static final int HEAP_BYTES = 64 << 10;

  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long size;

  long size() {
    return size;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    held.write(bytes, offset, length);
    size += length;
    if (held.size() > HEAP_BYTES) {
      spill();
    }
  }

  /** What was written. It is valid until the spool is closed. */
  InputStream read() {
    if (file == null) {
      return new ByteArrayInputStream(held.toByteArray());
    }
    try {
      return Channels.newInputStream(spill().position(0));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private FileChannel spill() {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("quadrille-", ".body"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      held.writeTo(Channels.newOutputStream(file));
      held.reset();
      return file;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static StorageException failure(IOException cause) {
    AbortedException.throwIfInterrupted();
    return TemporaryFiles.failure(System.getProperty("java.io.tmpdir"), cause);
  }
}
