package io.quadrille.kv.internal.lmdb;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.datafile.DataFile;
import io.quadrille.kv.internal.datafile.Header;
import io.quadrille.kv.internal.datafile.Remains;
import io.quadrille.kv.internal.datafile.Trees;
import io.quadrille.kv.internal.directory.Directories;
import io.quadrille.kv.internal.directory.Driver;
import io.quadrille.kv.internal.directory.EngineKind;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.journal.JournaledEngine;
import io.quadrille.kv.internal.journal.Replay;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Stores in one LMDB file, behind a journal.
 *
 * @param maxBytes the size to which that file may grow
 */
public record LmdbDriver(long maxBytes) implements Driver {
  @Override
  public EngineKind kind() {
    return EngineKind.LMDB;
  }

  @Override
  public void inspect(StoreDirectory directory, Consumer<Seeker> accept) {
    try (DataFile file = new DataFile(directory.data())) {
      Header header = file.latest();
      accept.accept(new Trees(file, header));
      file.requireOpenable(header);
    }
  }

  @Override
  public void create(StoreDirectory directory, Consumer<Update> initialize) {
    try (Environment environment =
            new Environment(directory.path(), maxBytes).createPrivate(directory.scratch());
        Update update = environment.update()) {
      initialize.accept(update);
      update.commit();
    }
  }

  @Override
  public Engine open(StoreDirectory directory, StoreConfig.Mode mode) {
    Environment environment = new Environment(directory.path(), maxBytes);
    Environment opened =
        directory.isWritable() ? environment.openForWriting() : environment.openUntouched();
    return new JournaledEngine(
        new LmdbEngine(directory, opened, maxBytes), directory, mode, () -> room(directory));
  }

  @Override
  public boolean readRemains(
      StoreDirectory directory, BiConsumer<Space, Entry> sound, Consumer<String> problems) {
    try (DataFile file = new DataFile(directory.data())) {
      return Replay.salvage(
          directory,
          () -> new Trees(file, file.latest()),
          unreplaced -> Remains.read(file, unreplaced, problems),
          sound,
          problems);
    }
  }

  @Override
  public <T> T withTemporaryUpdate(Function<Update, T> work) throws IOException {
    Path directory = Files.createTempDirectory("quadrille");
    try (Environment environment = new Environment(directory, maxBytes).createPrivate(directory);
        Update update = environment.update()) {
      return work.apply(update);
    } finally {
      Directories.remove(directory);
    }
  }

  private long room(StoreDirectory directory) {
    File data = directory.data().toFile();
    return Math.min(maxBytes - data.length(), data.getUsableSpace());
  }

  /** An empty directory in which to build a data file that is to replace the store's. */
  static Path prepareReplacement(StoreDirectory directory) throws IOException {
    if (Files.isSymbolicLink(directory.data())) {
      throw new ConfigurationException(
          "Cannot replace " + directory.data() + ", which is a link; link the directory instead");
    }
    directory.clearScratch();
    Path scratch = Files.createDirectories(directory.scratch());
    // Before the file has data, so that those who may not read the store cannot read its copy.
    Directories.copyAccess(directory.data(), Files.createFile(scratch.resolve(Environment.DATA)));
    return scratch;
  }
}
