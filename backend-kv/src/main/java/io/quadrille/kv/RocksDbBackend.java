package io.quadrille.kv;

import io.quadrille.ConfigurationException;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.directory.Driver;
import io.quadrille.kv.internal.directory.EngineKind;
import io.quadrille.kv.internal.rocksdb.RocksDriver;
import io.quadrille.kv.internal.store.Settings;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Opens {@code rocksdb:DIR}: a durable store in a directory, used by one process at a time. It
 * needs the optional dependency {@code org.rocksdb:rocksdbjni}.
 */
public final class RocksDbBackend implements Backend {
  private static final Option<Long> BLOCK_CACHE_SIZE =
      Sizes.option(
          "blockCacheSize", "256m", Sizes.MIB, "The memory outside the heap that holds hot blocks");

  /** Of the memory for a write, an update and the one nested in it may each hold this part. */
  private static final int CHANGES_DIVISOR = 16;

  public RocksDbBackend() {}

  @Override
  public List<String> schemes() {
    return List.of(EngineKind.ROCKSDB.scheme());
  }

  @Override
  public String description() {
    return "A durable embedded store in a directory, on RocksDB";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(BLOCK_CACHE_SIZE, Sizes.CACHE_SIZE, Sizes.WRITE_MEMORY);
  }

  @Override
  public QuadStore open(StoreConfig config) {
    return OpenStores.open(config, driver(config), settings(config));
  }

  @Override
  public OptionalLong salvage(StoreConfig config, Consumer<Quad> found, Consumer<String> problems) {
    return OpenStores.salvage(config, driver(config), settings(config), found, problems);
  }

  private static Driver driver(StoreConfig config) {
    try {
      Class<?> rocksDb =
          Class.forName("org.rocksdb.RocksDB", false, RocksDbBackend.class.getClassLoader());
      // It may be on the class path while this is on the module path.
      RocksDbBackend.class.getModule().addReads(rocksDb.getModule());
    } catch (ClassNotFoundException e) {
      throw new ConfigurationException(
          "The driver for rocksdb is not installed; add the dependency org.rocksdb:rocksdbjni:11.8.1",
          e);
    }
    return new RocksDriver(BLOCK_CACHE_SIZE.valueIn(config), changeBytes(config));
  }

  private static Settings settings(StoreConfig config) {
    long forBuffers = Sizes.WRITE_MEMORY.valueIn(config) - 2 * changeBytes(config);
    return Settings.of(Sizes.CACHE_SIZE.valueIn(config), forBuffers);
  }

  private static long changeBytes(StoreConfig config) {
    return Sizes.WRITE_MEMORY.valueIn(config) / CHANGES_DIVISOR;
  }
}
