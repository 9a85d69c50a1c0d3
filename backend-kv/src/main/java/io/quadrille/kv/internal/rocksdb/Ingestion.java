package io.quadrille.kv.internal.rocksdb;

import io.quadrille.kv.internal.layer.Changes;
import io.quadrille.kv.internal.layer.Layer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.EnvOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/**
 * Commits changes of any size. They are written to sorted table files, which RocksDB adopts with
 * one synced record in its manifest: all of them or none.
 */
final class Ingestion implements AutoCloseable {
  private static final long FILE_BYTES = 64 << 20;

  private final Options options;
  private final Staging staging;
  private final EnvOptions environment;
  private final List<String> files = new ArrayList<>();
  private @Nullable SstFileWriter writer;
  private long written;

  private Ingestion(Options options, Path scratch) {
    this.options = options;
    this.staging = new Staging(scratch);
    this.environment = new EnvOptions();
  }

  static void commit(Changes changes, RocksDB database, Options options, Path scratch)
      throws RocksDBException {
    try (Ingestion ingestion = new Ingestion(options, scratch);
        IngestExternalFileOptions adopting = new IngestExternalFileOptions()) {
      database.ingestExternalFile(ingestion.write(changes), adopting.setMoveFiles(true));
    }
  }

  @Override
  public void close() {
    if (writer != null) {
      writer.close();
    }
    environment.close();
    staging.close();
  }

  private List<String> write(Changes changes) {
    try {
      changes.forEach(this::add);
      finishFile();
      return files;
    } catch (RocksDBException e) {
      throw staging.failure(e);
    }
  }

  private void add(byte[] key, byte[] value) throws RocksDBException {
    if (writer == null) {
      String name = staging.resolve(files.size() + ".sst").toString();
      files.add(name);
      writer = new SstFileWriter(environment, options);
      writer.open(name);
    }
    if (Layer.isRemoval(value)) {
      writer.delete(key);
    } else {
      writer.put(key, value);
    }
    written += key.length + value.length;
    if (written >= FILE_BYTES) {
      finishFile();
    }
  }

  private void finishFile() throws RocksDBException {
    if (writer != null) {
      writer.finish();
      writer.close();
      writer = null;
      written = 0;
    }
  }
}
