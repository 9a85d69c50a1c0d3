package io.quadrille.kv.internal.journal;

import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.layer.Keys;
import io.quadrille.kv.internal.layer.Layer;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Reads the commits that a crash has left in a journal. It changes no file. */
public final class Replay {
  private Replay() {}

  /**
   * The commits over a state. The last record may be torn, and was then never acknowledged. A gap
   * before a whole one is damage.
   *
   * @param base the state's fingerprint; if it is not known, that of the first record is trusted
   */
  static Backlog read(
      StoreDirectory directory, OptionalLong base, Consumer<StorageException> damage) {
    Path path = Journal.pathIn(directory);
    ByteBuffer file = ByteBuffer.wrap(bytesOf(path, damage));
    Backlog backlog = base.isPresent() ? Backlog.over(base.getAsLong()) : null;
    for (int expected = 0; file.hasRemaining(); ) {
      JournalRecord record = JournalRecord.read(file);
      if (record == null) {
        file.position(Math.min(file.limit(), file.position() + JournalRecord.BLOCK_BYTES));
        continue;
      }
      backlog = backlog == null ? Backlog.over(record.base()) : backlog;
      if (record.base() == backlog.base()) {
        if (record.number() != expected++) {
          damage.accept(
              new StorageException("The store is damaged: " + path + " has lost a commit"));
          break;
        }
        backlog = backlog.with(record.changes());
      }
    }
    return backlog == null ? Backlog.EMPTY : backlog;
  }

  /**
   * Hands on the entries of a damaged store: the journal's, and then those of the engine that these
   * do not replace.
   *
   * @param state gives the engine's last commit, or throws
   * @param remains hands on the engine's entries, and says whether they are all of its last commit
   * @return whether the entries are all of the store's last commit
   */
  public static boolean salvage(
      StoreDirectory directory,
      Supplier<Seeker> state,
      Predicate<BiConsumer<Space, Entry>> remains,
      BiConsumer<Space, Entry> sound,
      Consumer<String> problems) {
    OptionalLong base = fingerprintIfReadable(state);
    List<StorageException> damage = new ArrayList<>();
    Backlog backlog = read(directory, base, damage::add);
    // Records that may be void must not hide pages that may be newer.
    Backlog hiding = base.isPresent() ? backlog : Backlog.EMPTY;
    damage.forEach(problem -> problems.accept(String.valueOf(problem.getMessage())));
    Entry entry = new Entry();
    backlog.forEach(
        (key, value) -> {
          if (!Layer.isRemoval(value)) {
            Keys.into(entry, key).write(value, 0, value.length).unseal();
            sound.accept(Keys.spaceOf(key), entry);
          }
        });
    boolean exact =
        remains.test(
            (space, stored) -> {
              if (!hiding.hides(Keys.of(space, stored))) {
                sound.accept(space, stored);
              }
            });
    return exact && damage.isEmpty() && (base.isPresent() || backlog.isEmpty());
  }

  private static OptionalLong fingerprintIfReadable(Supplier<Seeker> state) {
    try {
      return OptionalLong.of(Backlog.fingerprint(state.get()));
    } catch (StorageException | ConfigurationException reportedWithTheRemains) {
      return OptionalLong.empty();
    }
  }

  private static byte[] bytesOf(Path path, Consumer<StorageException> damage) {
    if (Files.notExists(path)) {
      return new byte[0];
    }
    try (InputStream in = new FileInputStream(path.toFile())) {
      byte[] bytes = in.readNBytes(Journal.BYTES);
      if (bytes.length < Journal.BYTES) {
        damage.accept(new StorageException("The store is damaged: " + path + " is truncated"));
      }
      return bytes;
    } catch (IOException e) {
      damage.accept(new StorageException("Cannot read " + path + ": " + e.getMessage(), e));
      return new byte[0];
    }
  }
}
