package io.quadrille.kv.internal.spill;

import io.quadrille.AbortedException;
import io.quadrille.StorageException;
import io.quadrille.spi.support.TemporaryFiles;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary file that only grows. One thread uses it. */
public final class SpillFile implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(SpillFile.class.getName());

  private final Path directory;
  private final File name;
  private final RandomAccessFile file;
  private long length;

  public SpillFile(Path directory) {
    this.directory = directory;
    try {
      name = Files.createTempFile(Files.createDirectories(directory), "spill", "").toFile();
      file = new RandomAccessFile(name, "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Where an open file cannot be unlinked, close or the next opening of the store removes it.
    name.delete();
  }

  long length() {
    return length;
  }

  void append(byte[] bytes, int count) {
    try {
      file.seek(length);
      file.write(bytes, 0, count);
      length += count;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void read(long position, byte[] bytes, int offset, int count) {
    try {
      file.seek(position);
      file.readFully(bytes, offset, count);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Adds zeros to the file and maps them. The buffer must not be used once the file is closed. */
  public LongBuffer allocate(int longs) {
    long start = length;
    long size = (long) longs * Long.BYTES;
    // Written rather than left sparse, so that a full disk is an exception and not a fault.
    byte[] zeros = new byte[1 << 16];
    while (length < start + size) {
      append(zeros, (int) Math.min(zeros.length, start + size - length));
    }
    try {
      return file.getChannel()
          .map(FileChannel.MapMode.READ_WRITE, start, size)
          .order(ByteOrder.nativeOrder())
          .asLongBuffer();
    } catch (IOException e) {
      // An interrupt closes the channel, which no other write shares.
      AbortedException.throwIfInterrupted();
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try (file) {
      // A mapping would otherwise hold the disk space until it is garbage collected.
      file.setLength(0);
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "Cannot yet release a temporary file", e);
    }
    name.delete();
  }

  private StorageException failure(IOException cause) {
    return TemporaryFiles.failure(directory.toString(), cause);
  }
}
