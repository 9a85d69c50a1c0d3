package io.quadrille;

import io.quadrille.internal.copy.Copier;
import io.quadrille.internal.store.Backends;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * An open quad store. Thread-safe, and meant to be shared. Each query runs on a snapshot of its
 * own, and never waits for a writer.
 *
 * <pre>{@code
 * try (Graph graph = Graph.open("lmdb:./social")) {
 *   graph.add(Quad.of(iri("ann"), iri("follows"), iri("bo")));
 *   List<Term> followed = graph.v(iri("ann")).out(iri("follows")).toList();
 * }
 * }</pre>
 */
public interface Graph extends GraphView, AutoCloseable {
  /** One hour: what {@link #compact()} retains. */
  Duration DEFAULT_RETENTION = Duration.ofHours(1);

  /**
   * Opens a store for reading and writing, and creates it if it is missing.
   *
   * @throws ConfigurationException if no installed backend serves the URL, or an option is wrong
   */
  static Graph open(String url) {
    return open(StoreConfig.parse(url));
  }

  static Graph open(StoreConfig config) {
    return new StoreGraph(Backends.open(config), config.mode());
  }

  /** A graph on a store that is open already. Closing the graph closes the store. */
  static Graph of(QuadStore store) {
    return new StoreGraph(store, StoreConfig.Mode.READ_WRITE);
  }

  Capabilities capabilities();

  /** Whether the store was opened so that it refuses changes. */
  boolean isReadOnly();

  /** Adds the quads in one transaction. */
  default Commit add(Quad... quads) {
    return write(transaction -> List.of(quads).forEach(transaction::add));
  }

  /** Removes the quads in one transaction. */
  default Commit remove(Quad... quads) {
    return write(transaction -> List.of(quads).forEach(transaction::remove));
  }

  /**
   * Runs the function once and commits the changes that it lists, or none if it throws. They may be
   * far more than the heap holds. Other writers go on while the function runs.
   */
  Commit write(Consumer<? super Transaction> changes);

  /**
   * Reads and writes as one serializable step. If something that the function read has changed by
   * the time of the commit, it is run again, so it should have no other effects. Once it reads
   * after a change, its changes are held in the heap.
   *
   * @throws ConflictException if it is still being overtaken after a minute
   */
  Commit update(Consumer<? super Update> work);

  /**
   * Opens a transaction on the present state. Prefer {@link #update}, which tries again after a
   * conflict. On a graph that is read-only, it can read but not commit a change.
   */
  OpenTransaction begin(Isolation isolation);

  /**
   * Adds every quad of the source, in bounded memory, and closes the source. If the source fails,
   * the store is unchanged.
   */
  LoadResult load(QuadSource source);

  /**
   * Copies one snapshot into an empty graph of any backend, while writers go on here. It then reads
   * the copy back, and compares the digests of both sides. This is also how to back a store up.
   *
   * @throws ConflictException if the target holds data
   * @throws StorageException if the digests differ; the target keeps what it was given
   */
  default CopyResult copyTo(Graph target) {
    return Copier.copy(this, target);
  }

  /**
   * As {@link #copyTo}, for a target that may hold data. It proves that the target then has every
   * quad of the snapshot. Blank nodes with the same label on both sides become one.
   */
  default CopyResult mergeInto(Graph target) {
    return Copier.merge(this, target);
  }

  /**
   * Checks that the indexes, the dictionary, the reference counts and the totals agree, and says
   * what is wrong. It reads the whole store several times, in bounded memory, and changes nothing.
   * Readers and writers go on meanwhile. What cannot be read is reported as a problem.
   */
  Verification verify();

  /** Compacts with the default retention. */
  default void compact() {
    compact(DEFAULT_RETENTION);
  }

  /**
   * Gives back the space of what was removed. The quads and the version stay as they are, and so do
   * the snapshots that are open on this graph. Writers may have to wait.
   *
   * @param retention for a store that cannot see the snapshots of other processes: those opened
   *     within this time keep working. An older one may fail from now on, but never answers wrongly
   */
  void compact(Duration retention);

  /** Closes the store. Open snapshots and cursors end with it. Closing twice is harmless. */
  @Override
  void close();
}
