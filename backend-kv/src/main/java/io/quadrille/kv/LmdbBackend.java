package io.quadrille.kv;

import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.directory.Driver;
import io.quadrille.kv.internal.directory.EngineKind;
import io.quadrille.kv.internal.lmdb.LmdbDriver;
import io.quadrille.kv.internal.store.Settings;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Opens {@code lmdb:DIR}: a durable store in a directory, used by one process at a time. */
public final class LmdbBackend implements Backend {
  // Windows gives a file the whole size of its map at once.
  private static final Option<Long> MAX_SIZE =
      Sizes.option(
          "maxSize",
          System.getProperty("os.name", "").startsWith("Windows") ? "4g" : "256g",
          Sizes.MIB,
          "The size to which the data file may grow");

  public LmdbBackend() {}

  @Override
  public List<String> schemes() {
    return List.of(EngineKind.LMDB.scheme());
  }

  @Override
  public String description() {
    return "A durable embedded store in a directory, on LMDB";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MAX_SIZE, Sizes.CACHE_SIZE, Sizes.WRITE_MEMORY);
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
    return new LmdbDriver(MAX_SIZE.valueIn(config));
  }

  private static Settings settings(StoreConfig config) {
    return Settings.of(Sizes.CACHE_SIZE.valueIn(config), Sizes.WRITE_MEMORY.valueIn(config));
  }
}
