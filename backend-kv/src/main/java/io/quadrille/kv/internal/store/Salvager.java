package io.quadrille.kv.internal.store;

import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.kv.internal.dictionary.Dictionary;
import io.quadrille.kv.internal.dictionary.StoredTerms;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.spill.RowSorter;
import io.quadrille.kv.internal.spill.Rows;
import io.quadrille.kv.internal.table.TableCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.support.SipHash;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts quads together from the entries that are left of a store. Any one index is enough to know a
 * quad by, but each term is stored once.
 */
public final class Salvager implements AutoCloseable {
  private final Update kept;
  private final RowSorter quads;
  private final Entry probe = new Entry();
  private @Nullable StorageException failure;

  /** Keeps the terms and the meta entries in an empty update. */
  public Salvager(Update kept, Settings settings) {
    this.kept = kept;
    this.quads = new RowSorter(settings.temporaryWorkspace(() -> {}), Index.WIDTH);
  }

  /** Takes a sound entry. Of those for one term, the first counts. */
  public void add(Space space, Entry entry) {
    try {
      if (failure == null) {
        sort(space, entry);
      }
    } catch (StorageException ours) {
      // Thrown from here, a full temporary disk would pass for damage to the store.
      failure = ours;
    }
  }

  /**
   * Hands on each quad whose terms are all there.
   *
   * @return how many quads the store counted, if that is among the entries
   */
  public OptionalLong finish(Path location, Consumer<Quad> found, Consumer<String> problems) {
    if (failure != null) {
      throw failure;
    }
    if (hasMeta(Meta.FORMAT_KEY)) {
      Meta.requireFormat(kept, location);
    }
    // Terms are only looked up by id, so any hash will do.
    Dictionary dictionary = new Dictionary(kept, new TermHash(new SipHash(0, 0), 0));
    long incomplete = 0;
    Rows rows = quads.sorted();
    for (long[] ids = new long[Index.WIDTH]; rows.next(ids); ) {
      Quad quad = decode(dictionary, ids);
      if (quad == null) {
        incomplete++;
      } else {
        found.accept(quad);
      }
    }
    if (incomplete > 0) {
      problems.accept("Quads that have lost a term: " + incomplete);
    }
    return hasMeta(Meta.TOTALS_KEY)
        ? OptionalLong.of(Totals.read(kept).quads)
        : OptionalLong.empty();
  }

  @Override
  public void close() {
    quads.close();
  }

  private void sort(Space space, Entry entry) {
    switch (space) {
      case META, LONG_TERMS -> keep(space, entry.seal(space));
      case TERMS -> StoredTerms.split(entry, kept, single -> keep(space, single));
      case SPO, POS, OSP, LPOS -> {
        Index index = Index.valueOf(space.name());
        long[] quad = new long[Index.WIDTH];
        TableCursor.forEachRow(
            entry, kept, index.table(), row -> quads.add(index.restore(row, quad)));
      }
      case HASHES, REFERENCES, PREDICATES -> {}
    }
  }

  private void keep(Space space, Entry entry) {
    if (!has(space, entry.bytes(), entry.keyLength())) {
      kept.put(space, entry);
    }
  }

  private boolean hasMeta(int key) {
    return has(Space.META, new byte[] {(byte) key}, 1);
  }

  private boolean has(Space space, byte[] key, int length) {
    return kept.seek(space, probe.clear().write(key, 0, length).endKey())
        && Arrays.equals(probe.bytes(), 0, probe.keyLength(), key, 0, length);
  }

  private static @Nullable Quad decode(Dictionary dictionary, long[] ids) {
    try {
      Term label = ids[3] == IdReader.NONE ? null : dictionary.term(ids[3]);
      return new Quad(
          dictionary.term(ids[0]), dictionary.term(ids[1]), dictionary.term(ids[2]), label);
    } catch (StorageException missing) {
      return null;
    }
  }
}
