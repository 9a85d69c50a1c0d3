package io.quadrille.kv.internal.rocksdb;

import io.quadrille.StorageException;
import io.quadrille.kv.internal.directory.Directories;
import io.quadrille.spi.support.TemporaryFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rocksdb.RocksDBException;

/** A temporary directory that only its owner may read. Closing it removes all that is in it. */
final class Staging implements AutoCloseable {
  private final Path path;

  Staging(Path parent) {
    try {
      path = Files.createTempDirectory(Files.createDirectories(parent), "quadrille");
    } catch (IOException e) {
      throw TemporaryFiles.failure(parent.toString(), e);
    }
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  /** The failure to throw when RocksDB cannot use a file in here. */
  StorageException failure(RocksDBException cause) {
    return TemporaryFiles.failure(path.toString(), new IOException(Failures.explain(cause), cause));
  }

  @Override
  public void close() {
    Directories.remove(path);
  }
}
