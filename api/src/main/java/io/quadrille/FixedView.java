package io.quadrille;

import io.quadrille.internal.run.FixedSource;

/** One state of a graph, a snapshot or a transaction. */
final class FixedView extends View implements GraphSnapshot {
  private final FixedSource source;

  FixedView(FixedSource source) {
    super(source);
    this.source = source;
  }

  @Override
  public long version() {
    return source.acquire().version();
  }

  @Override
  public void close() {
    source.close();
  }
}
