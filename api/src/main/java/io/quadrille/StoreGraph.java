package io.quadrille;

import io.quadrille.internal.run.FixedSource;
import io.quadrille.internal.run.StoreSource;
import io.quadrille.internal.write.Writes;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import java.util.function.Consumer;

/** A graph on a store. */
final class StoreGraph extends View implements Graph {
  private final Capabilities capabilities;
  private final StoreConfig.Mode mode;
  private final StoreSource source;
  private final Writes writes;

  StoreGraph(QuadStore store, StoreConfig.Mode mode) {
    this(store, mode, new StoreSource(store));
  }

  private StoreGraph(QuadStore store, StoreConfig.Mode mode, StoreSource source) {
    super(source);
    this.capabilities = store.capabilities();
    this.mode = mode;
    this.source = source;
    this.writes = new Writes(store, source);
  }

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public GraphSnapshot snapshot() {
    return new FixedView(new FixedSource(source));
  }

  @Override
  public Commit write(Consumer<? super Transaction> changes) {
    return writes().write(changes);
  }

  @Override
  public Commit update(Consumer<? super Update> work) {
    return writes().update(attempt -> work.accept(new UpdateView(attempt)));
  }

  @Override
  public LoadResult load(QuadSource quads) {
    try (quads) {
      return writes().load(quads);
    }
  }

  @Override
  public void close() {
    source.close();
  }

  private Writes writes() {
    source.checkOpen();
    if (mode == StoreConfig.Mode.READ_ONLY) {
      throw new ConfigurationException("The store was opened read-only");
    }
    return writes;
  }

  private static final class FixedView extends View implements GraphSnapshot {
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
}
