package io.quadrille.kv.internal.rocksdb;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.directory.Directories;
import io.quadrille.kv.internal.directory.Driver;
import io.quadrille.kv.internal.directory.EngineKind;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.layer.LayeredUpdate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Stores in a directory of RocksDB's files.
 *
 * @param cacheBytes the native memory for hot blocks
 * @param changeBytes the heap that an update's changes take before they move to disk
 */
public record RocksDriver(long cacheBytes, long changeBytes) implements Driver {
  @Override
  public EngineKind kind() {
    return EngineKind.ROCKSDB;
  }

  @Override
  public void inspect(StoreDirectory directory, Consumer<Seeker> accept) throws IOException {
    requireUsablePath(directory);
    Path latest = Generations.latest(directory.data());
    try (Instance instance = Instance.openUntouched(directory, latest, this);
        View view = instance.view()) {
      accept.accept(view.seeker());
    }
  }

  @Override
  public void create(StoreDirectory directory, Consumer<Update> initialize) throws IOException {
    requireUsablePath(directory);
    Path data = Files.createDirectory(directory.scratch().resolve(kind().dataName()));
    Instance.build(directory, Generations.first(data), this, initialize);
    Directories.sync(data);
  }

  @Override
  public Engine open(StoreDirectory directory, StoreConfig.Mode mode) throws IOException {
    return new RocksEngine(directory, this, mode);
  }

  @Override
  public boolean readRemains(
      StoreDirectory directory, BiConsumer<Space, Entry> sound, Consumer<String> problems) {
    requireUsablePath(directory);
    try {
      return new RocksRemains(Generations.latest(directory.data()), sound, problems).read();
    } catch (IOException e) {
      throw Failures.of("salvage", directory.path(), e);
    }
  }

  @Override
  public <T> T withTemporaryUpdate(Function<Update, T> work) {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    try (Update update = LayeredUpdate.overNothing(new SpillingChanges(temporary, changeBytes))) {
      return work.apply(update);
    }
  }

  /** The binding passes names in JNI's form of UTF-8, which spells these characters differently. */
  private static void requireUsablePath(StoreDirectory directory) {
    if (directory.path().toString().codePoints().anyMatch(Character::isSupplementaryCodePoint)) {
      throw new ConfigurationException(
          "RocksDB cannot use "
              + directory.path()
              + ", whose path has a character beyond U+FFFF, such as an emoji");
    }
  }
}
