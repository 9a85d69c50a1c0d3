package io.quadrille.kv;

import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.directory.Driver;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.lmdb.LmdbDriver;
import io.quadrille.kv.internal.store.Database;
import io.quadrille.kv.internal.store.KvStore;
import io.quadrille.kv.internal.store.Meta;
import io.quadrille.kv.internal.store.Settings;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A real engine that counts its seeks and commits, and can be made to fail a commit. */
public final class TestEngine implements Engine {
  public final AtomicLong seeks = new AtomicLong();
  public final AtomicLong commits = new AtomicLong();
  public final AtomicBoolean failNextCommit = new AtomicBoolean();

  private final StoreDirectory directory;
  private final Engine real;

  public TestEngine(Path path) {
    this(path, new LmdbDriver(1L << 32));
  }

  public TestEngine(Path path, Driver driver) {
    directory = new StoreDirectory(path, driver);
    try {
      real = directory.open(StoreConfig.Mode.READ_WRITE, Meta::initialize, meta -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sizes so small that a few hundred quads spill, split and collide. */
  public static Settings tinySettings() {
    return new Settings(4096, 256, 60, 0x01_0000_001fL);
  }

  public static Settings usualSettings() {
    return Settings.of(1 << 20, 8 << 20);
  }

  /** A store on this engine. Closing it closes the engine. */
  public KvStore store(Settings settings) {
    Database database = new Database(this, directory.scratch(), settings);
    return new KvStore(database, StoreConfig.Mode.READ_WRITE, database::close);
  }

  /** Commits changes made directly to the engine. */
  public void change(Consumer<Update> changes) {
    try (Update update = real.update()) {
      changes.accept(update);
      update.commit();
    }
  }

  /** Every entry of a space, without its checksum. */
  public List<Entry> entries(Space space) {
    List<Entry> entries = new ArrayList<>();
    try (View view = real.view()) {
      Seeker seeker = view.seeker();
      Entry next = new Entry().writeByte(0).endKey();
      while (next.find(seeker, space)) {
        entries.add(next);
        next = new Entry().write(next.bytes(), 0, next.keyLength()).writeByte(0).endKey();
      }
    }
    return entries;
  }

  /** Every row of a table. */
  public List<List<Long>> rows(Table table) {
    List<List<Long>> rows = new ArrayList<>();
    try (View view = real.view()) {
      TableCursor cursor = new TableCursor(view.seeker(), table);
      for (boolean more = cursor.seek(new long[table.keyWidth()]); more; more = cursor.next()) {
        rows.add(IntStream.range(0, table.width()).mapToObj(cursor::value).toList());
      }
    }
    return rows;
  }

  @Override
  public View view() {
    View view = real.view();
    return new View() {
      @Override
      public Seeker seeker() {
        Seeker seeker = view.seeker();
        return spy(Seeker.class, seeker, "seek", seeks::incrementAndGet);
      }

      @Override
      public void close() {
        view.close();
      }
    };
  }

  @Override
  public Update update() {
    return spy(
        Update.class,
        real.update(),
        "commit",
        () -> {
          if (failNextCommit.getAndSet(false)) {
            throw new StorageException("The commit was made to fail");
          }
          commits.incrementAndGet();
        });
  }

  @Override
  public void verify(Consumer<String> problems) {
    real.verify(problems);
  }

  @Override
  public void rewrite(Consumer<Update> fill) {
    real.rewrite(fill);
  }

  @Override
  public void close() {
    real.close();
    directory.close();
  }

  private static <T> T spy(Class<T> type, T target, String name, Runnable before) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals(name)) {
            before.run();
          }
          try {
            return method.invoke(target, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
