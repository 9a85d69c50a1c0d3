package io.quadrille.spi.support;

import io.quadrille.StorageException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Byte records in a temporary file under {@code java.io.tmpdir}. It uses no file channel, since an
 * interrupt of one reader would close that for all. One thread at a time may use it.
 */
class RecordFile implements AutoCloseable {
  static final int BUFFER_BYTES = 1 << 15;

  private final Path path;
  private final RandomAccessFile file;
  private final DataOutputStream out =
      new DataOutputStream(new BufferedOutputStream(new Appender(), BUFFER_BYTES));
  private long length;

  RecordFile() {
    try {
      path = Files.createTempFile("quadrille-", ".spill");
      file = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Where an open file can be unlinked, not even a killed process leaves it behind.
    path.toFile().delete();
  }

  void append(byte[] record) {
    try {
      out.writeInt(record.length);
      out.write(record);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The offset after the last record. */
  long end() {
    try {
      out.flush();
      return length;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The records between two offsets that {@link #end} gave, or from 0. */
  Iterator<byte[]> read(long from, long to) {
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(new Reader(from), BUFFER_BYTES));
    return new Iterator<>() {
      private long position = from;

      @Override
      public boolean hasNext() {
        return position < to;
      }

      @Override
      public byte[] next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        try {
          byte[] record = new byte[in.readInt()];
          in.readFully(record);
          position += Integer.BYTES + record.length;
          return record;
        } catch (IOException e) {
          throw failure(e);
        }
      }
    };
  }

  @Override
  public void close() {
    try {
      file.close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static StorageException failure(IOException cause) {
    return TemporaryFiles.failure(
        System.getProperty("java.io.tmpdir") + " (java.io.tmpdir)", cause);
  }

  private final class Appender extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      file.seek(length);
      file.write(bytes, offset, count);
      length += count;
    }
  }

  private final class Reader extends InputStream {
    private long position;

    Reader(long position) {
      this.position = position;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      file.seek(position);
      int read = file.read(bytes, offset, count);
      position += Math.max(read, 0);
      return read;
    }
  }
}
