package io.quadrille.kv.internal.store;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.kv.internal.dictionary.TermCache;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.HashedBatch;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An engine with the graph logic on it. It owns the engine. Thread-safe. */
public final class Database implements AutoCloseable {
  private final Engine engine;
  private final Settings settings;
  private final Workspace workspace;
  private final TermHash hash;
  private final TermCache cache;
  private final Committer committer;

  /** The latest version, held here from its first snapshot until the next commit. */
  private @Nullable Version latest;

  /** Takes over an engine that holds a store of this format. It is closed if this fails. */
  public Database(Engine engine, Path scratch, Settings settings) {
    this.engine = engine;
    this.settings = settings;
    try (View view = engine.view()) {
      this.hash = Meta.termHash(view.seeker(), settings.hashMask());
    } catch (RuntimeException failure) {
      engine.close();
      throw failure;
    }
    this.workspace =
        new Workspace(
            scratch,
            settings.bufferBytes(),
            settings.pageBytes(),
            AbortedException::throwIfInterrupted);
    this.cache = new TermCache(settings.cacheBytes());
    this.committer = new Committer(engine, this::retireLatest);
  }

  /** The latest committed version, which the caller must release. */
  synchronized Version acquire() {
    if (latest == null) {
      View view = engine.view();
      try {
        latest = new Version(view::seeker, view::close, hash, cache);
      } catch (RuntimeException failure) {
        view.close();
        throw failure;
      }
    }
    return latest.retain();
  }

  Commit apply(ChangeSet changes) {
    return committer.commit(
        (update, weighed) -> mutate(update, mutation -> mutation.collect(changes, weighed)));
  }

  Commit apply(Function<Snapshot, ChangeSet> prepare) {
    return committer.commit(
        (update, weighed) -> {
          ChangeSet changes;
          // A state that may be rolled back gets no cache, since its ids may be issued again.
          Version pending = new Version(update::seeker, () -> {}, hash, null);
          try (Snapshot snapshot = new KvSnapshot(pending, closed -> {})) {
            changes = prepare.apply(snapshot);
          }
          return mutate(update, mutation -> mutation.collect(changes, weighed));
        });
  }

  Commit load(QuadSource source) {
    QuadSource enlisted =
        new QuadSource() {
          @Override
          public boolean next(QuadBatch batch) {
            committer.enlistCurrentThread();
            return source.next(batch);
          }

          @Override
          public void close() {}
        };
    return committer.commit(
        (update, weighed) -> {
          // A source can be read only once, so a load claims a group to itself before it starts.
          weighed.accept(Committer.MAX_WEIGHT + 1);
          return mutate(
              update, mutation -> HashedBatch.forEach(enlisted, hash::of, mutation::collect));
        });
  }

  /** Rewrites the store in the writer's turn. */
  Commit compact() {
    return committer.commit(
        (update, weighed) -> {
          // A group to itself: no other write may have changed the state that is left behind.
          weighed.accept(Committer.MAX_WEIGHT + 1);
          try (View view = engine.view()) {
            Seeker source = view.seeker();
            engine.rewrite(target -> Compaction.copy(source, target, workspace));
            return new Commit(Totals.read(source).version, 0, 0);
          }
        });
  }

  /** Checks the pages and then, if they can all be read, that the spaces agree. */
  void verify(Consumer<String> problems, Runnable checkpoint) {
    AtomicBoolean damaged = new AtomicBoolean();
    engine.verify(problems.andThen(problem -> damaged.set(true)));
    if (!damaged.get()) {
      try (View view = engine.view()) {
        new Consistency(view.seeker(), hash, settings.temporaryWorkspace(checkpoint), problems)
            .check();
      }
    }
  }

  Committer committer() {
    return committer;
  }

  @Override
  public void close() {
    committer.close();
    engine.close();
  }

  private Commit mutate(Update update, Consumer<Mutation> collect) {
    try (Mutation mutation = new Mutation(update, workspace, hash)) {
      collect.accept(mutation);
      return mutation.merge();
    }
  }

  private void retireLatest() {
    Version retired;
    synchronized (this) {
      retired = latest;
      latest = null;
    }
    // After a compaction this may free a whole file, which new snapshots must not wait for.
    if (retired != null) {
      retired.release();
    }
  }
}
