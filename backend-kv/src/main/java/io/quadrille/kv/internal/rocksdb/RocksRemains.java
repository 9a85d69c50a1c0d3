package io.quadrille.kv.internal.rocksdb;

import io.quadrille.AbortedException;
import io.quadrille.kv.internal.directory.Directories;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.layer.Keys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.SstFileReader;
import org.rocksdb.SstFileReaderIterator;
import org.rocksdb.WALRecoveryMode;

/**
 * Finds the sound entries of a damaged database: first through RocksDB, which knows which are
 * current, and then in each table file by itself. An id is never reused, so a term from any file is
 * right. A page of an index may be outdated, and is taken only if no index could be read whole.
 */
final class RocksRemains {
  private static final List<Space> FULL_INDEXES = List.of(Space.SPO, Space.POS, Space.OSP);

  private final Path path;
  private final BiConsumer<Space, Entry> sound;
  private final Consumer<String> problems;
  private final Set<String> reported = new HashSet<>();
  private final BitSet spacesWithGaps = new BitSet();
  private final Entry entry = new Entry();

  RocksRemains(Path path, BiConsumer<Space, Entry> sound, Consumer<String> problems) {
    this.path = path;
    this.sound = sound;
    this.problems = problems;
  }

  /** Says whether the quads that it found are all of the last commit. */
  boolean read() throws IOException {
    try (Tuning tuning = new Tuning(Tuning.SMALL_CACHE_BYTES)) {
      Options options = tuning.options();
      boolean opened = readDatabase(options);
      if (!opened) {
        // This passes over unreadable files and records, at the risk of an earlier state.
        options.setParanoidChecks(false).setWalRecoveryMode(WALRecoveryMode.PointInTimeRecovery);
        if (!readDatabase(options)) {
          spacesWithGaps.set(0, Space.ALL.size());
        }
      }
      boolean wholeIndex =
          FULL_INDEXES.stream().anyMatch(index -> !spacesWithGaps.get(index.code()));
      if (!spacesWithGaps.isEmpty()) {
        readFiles(
            options, space -> !wholeIndex || space == Space.TERMS || space == Space.LONG_TERMS);
      }
      return opened && wholeIndex;
    }
  }

  /** Says whether the database could be opened. */
  private boolean readDatabase(Options options) {
    try (RocksDB database = RocksDB.openReadOnly(options, path.toString());
        ReadOptions throughout = Tuning.throughout();
        RocksIterator all = database.newIterator(throughout)) {
      Consumer<byte[]> found = key -> handOn(key, all.value(), space -> true);
      spacesWithGaps.or(new DamagedScan(all, all::key, found, this::report).run());
      return true;
    } catch (RocksDBException e) {
      report(e);
      return false;
    }
  }

  private void readFiles(Options options, Predicate<Space> wanted) throws IOException {
    for (String name : Directories.names(path)) {
      if (name.endsWith(".sst")) {
        readFile(options, path.resolve(name), wanted);
      }
    }
  }

  private void readFile(Options options, Path file, Predicate<Space> wanted) {
    try (SstFileReader reader = new SstFileReader(options);
        ReadOptions throughout = Tuning.throughout()) {
      reader.open(file.toString());
      try (SstFileReaderIterator all = reader.newIterator(throughout)) {
        new DamagedScan(all, all::key, key -> handOn(key, all.value(), wanted), this::report).run();
      }
    } catch (RocksDBException e) {
      report(e);
    }
  }

  private void handOn(byte[] key, byte[] value, Predicate<Space> wanted) {
    AbortedException.throwIfInterrupted();
    int length = key.length - Keys.SPACE_BYTES + value.length;
    int code = key.length == 0 ? -1 : key[0];
    if (code < 0 || code >= Space.ALL.size() || length > Entry.MAX_BYTES) {
      report("The store is damaged: " + path + " has entries of another program");
      return;
    }
    Space space = Space.ALL.get(code);
    if (Keys.into(entry, key).write(value, 0, value.length).unseal() != code) {
      report(String.valueOf(space.damaged("an entry fails its checksum").getMessage()));
    } else if (wanted.test(space)) {
      sound.accept(space, entry);
    }
  }

  private void report(RocksDBException failure) {
    report("Cannot read all of " + path + ": " + Failures.explain(failure));
  }

  private void report(String problem) {
    if (reported.add(problem)) {
      problems.accept(problem);
    }
  }
}
