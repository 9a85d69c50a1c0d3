package io.quadrille.internal.run;

import io.quadrille.AbortedException;
import io.quadrille.Cursor;
import io.quadrille.Stats;
import io.quadrille.Vocabulary;
import io.quadrille.internal.exec.Execution;
import io.quadrille.internal.plan.Catalog;
import io.quadrille.internal.shape.Symbols;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.internal.store.VisibleIds;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Snapshot;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** One run of a query: its snapshot, its budget, and all that it has opened. */
public final class Run implements AutoCloseable {
  private final Source source;
  private final Budget budget;
  private final Snapshot snapshot;
  private final Deque<Runnable> closers = new ArrayDeque<>(4);

  Run(Source source, Budget budget) {
    this.source = source;
    this.budget = budget;
    this.snapshot = source.acquire();
    closers.push(() -> source.release(snapshot));
  }

  public Stats stats() {
    return source.hasSystemQuads(snapshot) ? SystemQuads.visibleStats(snapshot) : snapshot.stats();
  }

  Snapshot snapshot() {
    return snapshot;
  }

  Budget budget() {
    return budget;
  }

  /**
   * Stops a query whose source was closed or whose thread was interrupted. Cheap enough per row.
   */
  void checkAlive() {
    source.checkOpen();
    AbortedException.throwIfInterrupted();
  }

  /** Opens the fast level for a query, and looks up the terms that it names. */
  Catalog catalog(Symbols symbols) {
    IdReader all = snapshot.ids(budget);
    onClose(all::close);
    IdReader ids = all;
    IdReader labelledIds = all;
    if (source.hasSystemQuads(snapshot)) {
      boolean named = symbols.terms().contains(Vocabulary.SYSTEM_LABEL);
      ids = new VisibleIds(all, budget, named ? List::of : () -> SystemQuads.hiddenNodes(snapshot));
      labelledIds = named ? all : ids;
    }
    return new Catalog(new Execution(ids, budget, symbols.width()), labelledIds, symbols.terms());
  }

  /** Has this run call something when it closes, before what was registered earlier. */
  void onClose(Runnable closer) {
    closers.push(closer);
  }

  @Override
  public void close() {
    Runnable closer = closers.poll();
    if (closer != null) {
      try {
        closer.run();
      } finally {
        close();
      }
    }
  }

  /** Hands this run over to a cursor, or closes it if the cursor cannot be made. */
  <T> Cursor<T> handOver(Function<Run, Cursor<T>> opener) {
    try {
      return opener.apply(this);
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }
}
