package io.quadrille.query;

import io.quadrille.StoreConfig;
import io.quadrille.backend.memory.MemoryBackend;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicLong;

/** A store in memory that counts what is asked of it. */
final class CountingStore implements QuadStore {
  /** Scans that were started, each for a batch of probes. */
  final AtomicLong scans = new AtomicLong();

  /** The quads and nodes that scans gave. */
  final AtomicLong rows = new AtomicLong();

  final AtomicLong openSnapshots = new AtomicLong();

  /** Runs as each scan starts. */
  volatile Runnable onScan = () -> {};

  private final QuadStore store = new MemoryBackend().open(StoreConfig.parse("memory:"));

  private interface Observer {
    Object after(String method, Object[] arguments, Object result);
  }

  @Override
  public Snapshot snapshot() {
    openSnapshots.incrementAndGet();
    return observed(
        Snapshot.class,
        store.snapshot(),
        (method, arguments, result) -> {
          openSnapshots.addAndGet(method.equals("close") ? -1 : 0);
          return result instanceof IdReader ids ? counted(ids) : result;
        });
  }

  @Override
  public Capabilities capabilities() {
    return store.capabilities();
  }

  @Override
  public QuadWriter writer() {
    return store.writer();
  }

  @Override
  public void close() {
    store.close();
  }

  private IdReader counted(IdReader ids) {
    return observed(
        IdReader.class,
        ids,
        (method, arguments, result) -> {
          if (result instanceof IdCursor cursor) {
            scans.incrementAndGet();
            onScan.run();
            return observed(IdCursor.class, cursor, this::countRows);
          }
          return result instanceof NodeCursor cursor
              ? observed(NodeCursor.class, cursor, this::countRows)
              : result;
        });
  }

  private Object countRows(String method, Object[] arguments, Object result) {
    if (method.equals("next")) {
      rows.addAndGet(arguments[0] instanceof IdRows batch ? batch.size() : (Integer) result);
    }
    return result;
  }

  private static <T> T observed(Class<T> type, T target, Observer observer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return observer.after(
                    method.getName(), arguments, method.invoke(target, arguments));
              } catch (InvocationTargetException failed) {
                throw failed.getCause();
              }
            }));
  }
}
