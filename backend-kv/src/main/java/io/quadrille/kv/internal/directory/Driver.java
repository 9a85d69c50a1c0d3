package io.quadrille.kv.internal.directory;

import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** What differs between engines in making, opening and salvaging the data of a directory. */
public interface Driver {
  EngineKind kind();

  /** Shows the latest commit, and throws if the data cannot be opened. It changes no file. */
  void inspect(StoreDirectory directory, Consumer<Seeker> accept) throws IOException;

  /** Makes durable data with one commit, under its usual name but in the scratch directory. */
  void create(StoreDirectory directory, Consumer<Update> initialize) throws IOException;

  /** Opens the data. Whatever the mode, a later handle may write, if the directory is writable. */
  Engine open(StoreDirectory directory, StoreConfig.Mode mode) throws IOException;

  /**
   * Hands on every entry whose checksum holds, without that checksum, the surest first.
   *
   * @return whether their quads are all of the last commit. If not, some may have been removed
   */
  boolean readRemains(
      StoreDirectory directory, BiConsumer<Space, Entry> sound, Consumer<String> problems);

  /** Runs work on empty key spaces in {@code java.io.tmpdir}, which are then discarded. */
  <T> T withTemporaryUpdate(Function<Update, T> work) throws IOException;
}
