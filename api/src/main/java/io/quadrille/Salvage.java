package io.quadrille;

import io.quadrille.internal.salvage.SpooledSalvage;
import java.util.List;
import java.util.OptionalLong;

/**
 * What could be read of a damaged store, held in temporary files until this is closed. One thread
 * at a time may use it.
 *
 * <pre>{@code
 * try (Salvage salvage = Salvage.of("lmdb:./social")) {
 *   QuadFiles.write(salvage.quads(), Path.of("rescued.nq.gz"));
 * }
 * }</pre>
 */
public interface Salvage extends AutoCloseable {
  /** Reads a store, which may be too damaged to open, and leaves it as it is. */
  static Salvage of(String url) {
    return of(StoreConfig.parse(url));
  }

  static Salvage of(StoreConfig config) {
    return SpooledSalvage.read(config.withMode(StoreConfig.Mode.READ_ONLY));
  }

  /** The quads that were recovered, each once, those with the system label first. */
  Cursor<Quad> quads();

  long recovered();

  /** How many quads the store counted and were not recovered; empty if that cannot be known. */
  OptionalLong lost();

  /** The first hundred problems that were met, each as one sentence. */
  List<String> problems();

  @Override
  void close();
}
