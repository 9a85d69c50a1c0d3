package io.quadrille.kv.internal.rocksdb;

import io.quadrille.StorageException;
import io.quadrille.kv.internal.layer.Layer;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rocksdb.CompressionType;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/**
 * Changes that have outgrown the heap, in a temporary RocksDB database without a log. That keeps
 * them sorted and quick to seek, however many there are and in whatever order they come.
 */
final class Overflow implements AutoCloseable {
  private final Staging staging;
  private final Tuning tuning;
  private final RocksDB database;
  private final ReadOptions reading;

  /** Sees what was put before it was made. */
  private @Nullable RocksIterator seeker;

  Overflow(Path scratch) {
    tuning = new Tuning(Tuning.SMALL_CACHE_BYTES);
    try {
      staging = new Staging(scratch);
    } catch (StorageException failure) {
      tuning.close();
      throw failure;
    }
    try {
      Options options =
          tuning
              .options()
              .setCreateIfMissing(true)
              .setCompressionType(CompressionType.NO_COMPRESSION);
      database = RocksDB.open(options, staging.resolve("changes").toString());
    } catch (RocksDBException e) {
      tuning.close();
      staging.close();
      throw staging.failure(e);
    }
    reading = Tuning.withinSpace();
  }

  void putAll(Layer changes) {
    dropSeeker();
    try (WriteBatch batch = new WriteBatch();
        WriteOptions unlogged = new WriteOptions()) {
      changes.forEach(batch::put);
      database.write(unlogged.setDisableWAL(true), batch);
    } catch (RocksDBException e) {
      throw staging.failure(e);
    }
  }

  /** The first change in the key's space that is not before the key. */
  Map.@Nullable Entry<byte[], byte[]> ceiling(byte[] key) {
    if (seeker == null) {
      seeker = database.newIterator(reading);
    }
    seeker.seek(key);
    return hasEntry(seeker) ? Map.entry(seeker.key(), seeker.value()) : null;
  }

  <E extends Exception> void forEach(Layer.Sink<E> sink) throws E {
    try (ReadOptions throughout = Tuning.throughout();
        RocksIterator all = database.newIterator(throughout)) {
      for (all.seekToFirst(); hasEntry(all); all.next()) {
        sink.accept(all.key(), all.value());
      }
    }
  }

  @Override
  public void close() {
    dropSeeker();
    reading.close();
    database.close();
    tuning.close();
    staging.close();
  }

  private boolean hasEntry(RocksIterator iterator) {
    if (iterator.isValid()) {
      return true;
    }
    try {
      iterator.status();
      return false;
    } catch (RocksDBException e) {
      throw staging.failure(e);
    }
  }

  private void dropSeeker() {
    if (seeker != null) {
      seeker.close();
      seeker = null;
    }
  }
}
