package io.quadrille.kv.internal.rocksdb;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.directory.Directories;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The engine on a directory's latest generation. RocksDB changes its files by opening them for
 * writing, so a store that was opened to be read is opened again for its first update. A rewrite
 * builds the next generation. In both cases, the views of the former instance read on from it.
 */
final class RocksEngine implements Engine {
  private final StoreDirectory directory;
  private final RocksDriver driver;
  private final List<Instance> retired = new ArrayList<>();
  private Instance current;
  private boolean closed;

  /** The generation that a crash would leave as the store. Used by the updating thread alone. */
  private Path latest;

  RocksEngine(StoreDirectory directory, RocksDriver driver, StoreConfig.Mode mode)
      throws IOException {
    this.directory = directory;
    this.driver = driver;
    this.latest = Generations.latest(directory.data());
    if (mode == StoreConfig.Mode.READ_ONLY) {
      current = Instance.openUntouched(directory, latest, driver);
    } else {
      List<Path> generations = Generations.all(directory.data());
      current = openLatest();
      generations.stream().filter(old -> !old.equals(latest)).forEach(Directories::remove);
    }
  }

  @Override
  public synchronized View view() {
    return current.view();
  }

  @Override
  public Update update() {
    return writable().update();
  }

  @Override
  public void verify(Consumer<String> problems) {
    RocksView view;
    synchronized (this) {
      view = current.view();
    }
    try (view) {
      view.verify(problems);
    }
  }

  @Override
  public void rewrite(Consumer<Update> fill) {
    Path next = Generations.after(latest);
    try (Staging staging = new Staging(directory.scratch())) {
      Path built = staging.resolve("database");
      Instance.build(directory, built, driver, fill);
      Directories.copyAccess(latest, built);
      Files.move(built, next, StandardCopyOption.ATOMIC_MOVE);
      latest = next;
    } catch (IOException e) {
      throw Failures.of("compact", directory.path(), e);
    }
    // If this fails, views stay on the former generation, and the next update tries again.
    writable();
  }

  @Override
  public synchronized void close() {
    closed = true;
    retired.forEach(Instance::close);
    current.close();
  }

  private Instance writable() {
    Instance former;
    synchronized (this) {
      if (closed) {
        throw new ClosedException("The store is closed");
      }
      former = current;
    }
    if (former.writesTo(latest)) {
      return former;
    }
    Instance fresh = openLatest();
    synchronized (this) {
      current = fresh;
      retired.removeIf(Instance::isClosed);
      retired.add(former);
    }
    former.retire(latest);
    return fresh;
  }

  private Instance openLatest() {
    try {
      // Its name must be on disk before it takes a commit, or an earlier generation is removed.
      Directories.sync(directory.data());
    } catch (IOException e) {
      AbortedException.throwIfInterrupted();
      throw Failures.of("write", directory.path(), e);
    }
    return Instance.openForWriting(directory, latest, driver);
  }
}
