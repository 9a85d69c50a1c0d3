package io.quadrille.kv.internal.directory;

import io.quadrille.ConfigurationException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The operating system's lock on a store. It ends with the process, however that ends. */
final class ProcessLock implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(ProcessLock.class.getName());

  /** Closing any descriptor of a file drops the whole process's lock on it, so these stay open. */
  private static final List<RandomAccessFile> UNCLOSABLE =
      Collections.synchronizedList(new ArrayList<>());

  private final RandomAccessFile file;

  private ProcessLock(RandomAccessFile file) {
    this.file = file;
  }

  /** Locks the file, and creates it if need be. One that cannot be written gets a shared lock. */
  static ProcessLock acquire(Path path) throws IOException {
    boolean shared = Files.exists(path) && !Files.isWritable(path);
    RandomAccessFile file = new RandomAccessFile(path.toFile(), shared ? "r" : "rw");
    String store = "The store in " + path.getParent();
    try {
      // Unlike the channel's blocking methods, this one does not close it on an interrupt.
      if (file.getChannel().tryLock(0, Long.MAX_VALUE, shared) != null) {
        return new ProcessLock(file);
      }
    } catch (OverlappingFileLockException e) {
      UNCLOSABLE.add(file);
      throw new ConfigurationException(store + " is open under another class loader or path", e);
    } catch (IOException e) {
      file.close();
      throw e;
    }
    file.close();
    throw new ConfigurationException(
        store + " is open in another process, and admits one process at a time");
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, "Cannot close a store's lock file", e);
    }
  }
}
