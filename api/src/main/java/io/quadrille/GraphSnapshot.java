package io.quadrille;

/**
 * One unchanging state of a graph, for running several queries on. Thread-safe. Close it soon: a
 * store keeps old data for as long as a snapshot may read it.
 */
public interface GraphSnapshot extends GraphView, AutoCloseable {
  long version();

  @Override
  void close();
}
