package io.quadrille.kv.internal.journal;

import io.quadrille.kv.internal.directory.Directories;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.layer.HeapChanges;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The journal's file, open for writing. One thread at a time may use it. */
final class Journal implements AutoCloseable {
  /** Bounds the heap of the backlog, and the time of a checkpoint. */
  static final int BYTES = 4 << 20;

  private static final String NAME = "quadrille.journal";

  private final RandomAccessFile file;
  private int end;
  private int records;

  private Journal(RandomAccessFile file) {
    this.file = file;
  }

  static Path pathIn(StoreDirectory directory) {
    return directory.path().resolve(NAME);
  }

  /**
   * An empty journal in place of any other. It is written in full, so that a sync grows no file,
   * and aside, so that one of another length is damaged.
   */
  static Journal create(StoreDirectory directory) throws IOException {
    remove(directory);
    Path aside = Files.createDirectories(directory.scratch()).resolve(NAME);
    try {
      Directories.copyAccess(directory.data(), Files.createFile(aside));
      try (FileOutputStream out = new FileOutputStream(aside.toFile())) {
        byte[] zeros = new byte[JournalRecord.BLOCK_BYTES];
        for (int written = 0; written < BYTES; written += zeros.length) {
          out.write(zeros);
        }
        out.getFD().sync();
      }
      Files.move(aside, pathIn(directory), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(aside);
    }
    directory.sync();
    return new Journal(new RandomAccessFile(pathIn(directory).toFile(), "rw"));
  }

  /** Removes a journal whose commits the engine has. */
  static void remove(StoreDirectory directory) throws IOException {
    if (Files.exists(pathIn(directory), LinkOption.NOFOLLOW_LINKS)) {
      // After a compaction, they are in a file whose name may not be on disk yet.
      directory.sync();
      Files.delete(pathIn(directory));
      directory.sync();
    }
  }

  /** Makes changes durable, or returns false if they have no room. */
  boolean append(long base, HeapChanges changes) throws IOException {
    byte[] blocks = new JournalRecord(base, records, changes).encode();
    if (blocks.length > BYTES - end) {
      return false;
    }
    file.seek(end);
    file.write(blocks);
    file.getChannel().force(false);
    end += blocks.length;
    records++;
    return true;
  }

  /** Goes back to the start, now that a checkpoint has voided all records. */
  void rewind() {
    end = 0;
    records = 0;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
