package io.quadrille.backend.nosql.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.protocol.Compaction;
import io.quadrille.backend.nosql.internal.protocol.Protocol;
import io.quadrille.backend.nosql.internal.read.Snapshots;
import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.write.NoSqlWriter;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** An open store. */
public final class NoSqlStore implements QuadStore {
  private static final Capabilities CAPABILITIES =
      Capabilities.MINIMAL.durable().shared().withMaxTermBytes(8 << 20);

  private final RecordDriver driver;
  private final Protocol protocol;
  private final Snapshots snapshots;
  private final NoSqlWriter writer;
  private final AtomicBoolean closed = new AtomicBoolean();

  private NoSqlStore(RecordDriver driver, Settings settings) {
    this.driver = driver;
    this.protocol = new Protocol(driver, settings.lease());
    this.snapshots = new Snapshots(settings.cacheBytes());
    this.writer = new NoSqlWriter(this, protocol, snapshots, settings.bucketSize());
  }

  /** Opens the store, and takes over the driver even if that fails. */
  public static NoSqlStore open(RecordDriver driver, Settings settings, StoreConfig.Mode mode) {
    try {
      boolean existed = driver.meta().inspect() != null;
      if (!existed && mode == StoreConfig.Mode.READ_ONLY) {
        throw new ConfigurationException("There is no store at " + driver.name());
      }
      boolean created = !existed && driver.meta().create(Head.FIRST);
      if (!created && mode == StoreConfig.Mode.CREATE) {
        throw new ConfigurationException("There is already a store at " + driver.name());
      }
      NoSqlStore store = new NoSqlStore(driver, settings);
      if (mode == StoreConfig.Mode.READ_WRITE) {
        store.protocol.recover();
      }
      return store;
    } catch (RuntimeException | Error failure) {
      driver.close();
      throw failure;
    }
  }

  @Override
  public Capabilities capabilities() {
    return CAPABILITIES;
  }

  @Override
  public Snapshot snapshot() {
    return snapshots.open(protocol);
  }

  @Override
  public NoSqlWriter writer() {
    return writer;
  }

  @Override
  public void verify(Consumer<String> problems) {
    snapshots.onLatest(protocol, state -> new Audit(state, problems).run());
  }

  @Override
  public void compact(Duration retention) {
    snapshots.whileOpen(
        () -> {
          new Compaction(driver, protocol, writer::maintain)
              .run(retention, snapshots::oldestPinned);
          return true;
        });
  }

  @Override
  public void close() {
    writer.close();
    snapshots.close();
    if (closed.compareAndSet(false, true)) {
      driver.close();
    }
  }
}
