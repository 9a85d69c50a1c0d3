package io.quadrille;

import io.quadrille.internal.run.StoreSource;
import io.quadrille.internal.verify.Verifier;
import io.quadrille.internal.write.Writes;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import java.time.Duration;
import java.util.function.Consumer;

/** A graph on a store. */
final class StoreGraph extends View implements Graph {
  private final QuadStore store;
  private final Capabilities capabilities;
  private final StoreConfig.Mode mode;
  private final StoreSource source;
  private final Writes writes;

  StoreGraph(QuadStore store, StoreConfig.Mode mode) {
    this(store, mode, new StoreSource(store));
  }

  private StoreGraph(QuadStore store, StoreConfig.Mode mode, StoreSource source) {
    super(source);
    this.store = store;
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
  public boolean isReadOnly() {
    return mode == StoreConfig.Mode.READ_ONLY;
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
  public OpenTransaction begin(Isolation isolation) {
    return new OpenTransactionView(writes.begin(isolation), this::requireWritable);
  }

  @Override
  public LoadResult load(QuadSource quads) {
    try (quads) {
      return writes().load(quads);
    }
  }

  @Override
  public Verification verify() {
    source.checkOpen();
    return Verifier.verify(store);
  }

  @Override
  public void compact(Duration retention) {
    if (retention.isNegative()) {
      throw new IllegalArgumentException("A retention cannot be negative: " + retention);
    }
    requireWritable();
    AbortedException.throwIfInterrupted();
    store.compact(retention);
  }

  @Override
  public void close() {
    source.close();
  }

  private Writes writes() {
    requireWritable();
    return writes;
  }

  private void requireWritable() {
    source.checkOpen();
    if (isReadOnly()) {
      throw new ConfigurationException("The store was opened read-only");
    }
  }
}
