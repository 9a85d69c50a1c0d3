package io.quadrille.kv.internal.lmdb;

import io.quadrille.AbortedException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The engine on a directory's data file. LMDB cannot shrink a file, so a rewrite fills another and
 * renames it into place. Views of the old one read on from a file without a name, whose space comes
 * back with the last of them.
 */
final class LmdbEngine implements Engine {
  private final StoreDirectory directory;
  private final long maxBytes;
  private final List<Environment> retired = new ArrayList<>();
  private Environment current;

  /** Whether the data file's name is known to be on disk. Used by the updating thread alone. */
  private boolean nameIsDurable;

  LmdbEngine(StoreDirectory directory, Environment first, long maxBytes) {
    this.directory = directory;
    this.current = first;
    this.maxBytes = maxBytes;
  }

  @Override
  public synchronized View view() {
    return current.view();
  }

  @Override
  public Update update() {
    // Until the first commit after a rename, either file is the right one to find after a crash.
    if (!nameIsDurable) {
      try {
        directory.sync();
      } catch (IOException e) {
        AbortedException.throwIfInterrupted();
        throw failure("write", e);
      }
      nameIsDurable = true;
    }
    return current().update();
  }

  @Override
  public void verify(Consumer<String> problems) {
    Environment environment;
    ReadTransaction view;
    synchronized (this) {
      environment = current;
      view = current.view();
    }
    environment.verify(view, problems);
  }

  @Override
  public void rewrite(Consumer<Update> fill) {
    try {
      Environment fresh = new Environment(directory.path(), maxBytes);
      try {
        fresh.create(LmdbDriver.prepareReplacement(directory));
        try (Update update = fresh.update()) {
          fill.accept(update);
          update.commit();
        }
        directory.installReplacement();
      } catch (IOException | RuntimeException | Error failure) {
        fresh.close();
        throw failure;
      }
      nameIsDurable = false;
      switchTo(fresh);
    } catch (IOException e) {
      throw failure("compact", e);
    } finally {
      directory.clearScratch();
    }
  }

  @Override
  public synchronized void close() {
    retired.forEach(Environment::close);
    current.close();
  }

  private synchronized Environment current() {
    return current;
  }

  private synchronized void switchTo(Environment fresh) {
    Environment old = current;
    current = fresh;
    retired.removeIf(Environment::isClosed);
    retired.add(old);
    old.retire();
  }

  private StorageException failure(String action, IOException cause) {
    return new StorageException(
        "Cannot " + action + " the store in " + directory.path() + ": " + cause, cause);
  }
}
