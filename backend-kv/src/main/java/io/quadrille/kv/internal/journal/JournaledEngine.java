package io.quadrille.kv.internal.journal;

import io.quadrille.QuadrilleException;
import io.quadrille.StoreConfig;
import io.quadrille.UnknownOutcomeException;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.layer.HeapChanges;
import io.quadrille.kv.internal.layer.Layer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** An engine behind a journal. It owns the engine. */
public final class JournaledEngine implements Engine {
  private static final System.Logger LOG = System.getLogger(JournaledEngine.class.getName());

  /** So many commits go straight to the engine before a journal is worth making. */
  static final int COMMITS_WITHOUT_JOURNAL = 16;

  /** A checkpoint must not fail for want of room, and may copy a page for each entry. */
  private static final long CHECKPOINT_ROOM = 32L * Journal.BYTES;

  private final Engine engine;
  private final StoreDirectory directory;
  private final LongSupplier room;
  private volatile Backlog backlog;

  // These belong to the updating thread, and then to the one that closes.
  private @Nullable Journal journal;
  private int directCommits;
  private boolean written;

  /**
   * Takes up what a crash has left in the journal. The engine is closed if that fails.
   *
   * @param room gives the bytes by which the engine's file can still grow
   */
  public JournaledEngine(
      Engine engine, StoreDirectory directory, StoreConfig.Mode mode, LongSupplier room) {
    this.room = room;
    this.engine = engine;
    this.directory = directory;
    this.written = mode != StoreConfig.Mode.READ_ONLY;
    try {
      this.backlog = Files.notExists(Journal.pathIn(directory)) ? Backlog.EMPTY : replay();
    } catch (RuntimeException failure) {
      engine.close();
      throw failure;
    }
  }

  @Override
  public View view() {
    Backlog changes = backlog;
    View view = engine.view();
    try {
      // A checkpoint may have come between, and then the engine has all of these changes.
      boolean behind = !changes.isEmpty() && fingerprint(view) == changes.base();
      return behind ? changes.layOver(view) : view;
    } catch (RuntimeException failure) {
      view.close();
      throw failure;
    }
  }

  @Override
  public Update update() {
    written = true;
    boolean tooSoon = journal == null && directCommits < COMMITS_WITHOUT_JOURNAL;
    return backlog.isEmpty() && (tooSoon || room.getAsLong() < CHECKPOINT_ROOM)
        ? JournaledUpdate.direct(this)
        : JournaledUpdate.over(view(), this);
  }

  @Override
  public void verify(Consumer<String> problems) {
    engine.verify(problems);
  }

  @Override
  public void rewrite(Consumer<Update> fill) {
    engine.rewrite(fill);
    backlog = Backlog.EMPTY;
    retireJournal();
  }

  /** Leaves the engine's file as the whole store. If it cannot, the journal stays beside it. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    try (engine) {
      if (written) {
        if (!backlog.isEmpty()) {
          checkpoint(new HeapChanges());
        }
        retireJournal();
      }
    } catch (QuadrilleException failure) {
      LOG.log(
          System.Logger.Level.WARNING,
          "The last commits stay in " + Journal.pathIn(directory) + ", which must be kept",
          failure);
    } finally {
      closeJournal();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Makes an update's changes durable: in the journal if it can take them. */
  void commit(HeapChanges changes) {
    // Even a write that changes nothing vouches for the backlog, which a crash may have left
    // unsynced.
    if (changes.isEmpty() && (journal != null || backlog.isEmpty())) {
      return;
    }
    Journal open = openJournal();
    Backlog before =
        backlog.isEmpty() && open != null ? Backlog.over(latestFingerprint()) : backlog;
    Backlog after = before.with(changes);
    try {
      if (open != null && open.append(before.base(), changes)) {
        backlog = after;
        return;
      }
    } catch (IOException failure) {
      closeJournal();
      checkpointInstead(changes, failure);
      return;
    }
    checkpoint(changes);
  }

  /** An update of the engine that has made the changes of the backlog, and then these. */
  Update startCheckpoint(Layer changes) {
    Update update = engine.update();
    try {
      backlog.applyTo(update);
      changes.applyTo(update);
      return update;
    } catch (RuntimeException | Error failure) {
      update.close();
      throw failure;
    }
  }

  /** Notes that such an update has committed. */
  void endCheckpoint() {
    backlog = Backlog.EMPTY;
    if (journal != null) {
      journal.rewind();
    } else {
      directCommits = Math.min(directCommits + 1, COMMITS_WITHOUT_JOURNAL);
      removeJournal();
    }
  }

  private void checkpoint(Layer changes) {
    try (Update update = startCheckpoint(changes)) {
      update.commit();
    }
    endCheckpoint();
  }

  /** The record that failed may be on disk all the same, and only a checkpoint voids it. */
  private void checkpointInstead(Layer changes, IOException cause) {
    try {
      checkpoint(changes);
    } catch (QuadrilleException alsoFailed) {
      UnknownOutcomeException unknown =
          new UnknownOutcomeException(
              "Cannot write %s: %s. The commit is not in the store, but may be after a crash"
                  .formatted(Journal.pathIn(directory), cause.getMessage()),
              cause);
      unknown.addSuppressed(alsoFailed);
      throw unknown;
    }
  }

  private @Nullable Journal openJournal() {
    if (journal == null && backlog.isEmpty() && directCommits >= COMMITS_WITHOUT_JOURNAL) {
      directCommits = 0;
      try {
        journal = Journal.create(directory);
      } catch (IOException e) {
        LOG.log(System.Logger.Level.DEBUG, "Commits go on without a journal", e);
      }
    }
    return journal;
  }

  private void retireJournal() {
    closeJournal();
    removeJournal();
  }

  private void closeJournal() {
    Journal open = journal;
    journal = null;
    directCommits = 0;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "Cannot close a journal, all of which is synced", e);
    }
  }

  private void removeJournal() {
    try {
      Journal.remove(directory);
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "Cannot remove a journal that is void", e);
    }
  }

  private Backlog replay() {
    return Replay.read(
        directory,
        OptionalLong.of(latestFingerprint()),
        damage -> {
          throw damage;
        });
  }

  private long latestFingerprint() {
    try (View view = engine.view()) {
      return fingerprint(view);
    }
  }

  private static long fingerprint(View view) {
    try (Seeker seeker = view.seeker()) {
      return Backlog.fingerprint(seeker);
    }
  }
}
