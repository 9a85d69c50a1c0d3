package io.quadrille.kv.internal.store;

import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.kv.internal.dictionary.DictionaryWriter;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.dictionary.TermRemover;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.spill.RowSorter;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.HashedBatch;
import io.quadrille.spi.support.TermCodec;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One write of any size. It collects quads as ids, and then merges them into the store. */
final class Mutation implements AutoCloseable {
  private final Update update;
  private final Workspace workspace;
  private final TermHash hash;
  private final Totals totals;
  private final RowSorter additions;
  private final RowSorter removals;
  private final long[] ids = new long[Index.WIDTH];
  private @Nullable DictionaryWriter dictionary;

  Mutation(Update update, Workspace workspace, TermHash hash) {
    this.update = update;
    this.workspace = workspace;
    this.hash = hash;
    this.totals = Totals.read(update);
    this.additions = new RowSorter(workspace, Index.WIDTH);
    this.removals = new RowSorter(workspace, Index.WIDTH);
  }

  /** Collects changes, and tells the listener their weight as it goes. */
  void collect(ChangeSet changes, LongConsumer weighed) {
    changes.checkVersion(totals.version);
    for (Quad quad : changes.removals()) {
      if (encode(quad, dictionary()::find, weighed)) {
        removals.add(ids);
      }
    }
    for (Quad quad : changes.additions()) {
      encode(quad, dictionary()::intern, weighed);
      additions.add(ids);
    }
  }

  void collect(HashedBatch batch) {
    dictionary().internAll(batch, additions::add);
  }

  /** Writes all that was collected to the update. */
  Commit merge() {
    long nextId = dictionary().finish();
    totals.nodes += nextId - totals.nextId;
    totals.nextId = nextId;
    closeDictionary();
    // Additions go first, so a term whose count falls to zero is unused for good.
    long added =
        additions.isEmpty() ? 0 : IndexMerge.adding(update, workspace, totals).run(additions);
    long removed = removals.isEmpty() ? 0 : remove();
    if (added > 0 || removed > 0) {
      totals.version++;
      totals.write(update);
    }
    return new Commit(totals.version, added, removed);
  }

  @Override
  public void close() {
    closeDictionary();
    additions.close();
    removals.close();
  }

  private long remove() {
    try (RowSorter unused = new RowSorter(workspace, 1)) {
      long removed = IndexMerge.removing(update, workspace, totals, unused).run(removals);
      if (!unused.isEmpty()) {
        totals.nodes -= new TermRemover(update, workspace, hash).remove(unused.sorted());
      }
      return removed;
    }
  }

  /** Puts the quad's ids into the array, and says whether all its terms have one. */
  private boolean encode(Quad quad, Lookup lookup, LongConsumer weighed) {
    workspace.checkpoint().run();
    ids[Position.LABEL.index()] = IdReader.NONE;
    int place = 0;
    for (Term term : quad.terms()) {
      byte[] bytes = TermCodec.encode(term);
      weighed.accept(1 + bytes.length / Committer.BYTES_PER_WEIGHT);
      ids[place] = lookup.id(bytes, 0, bytes.length);
      if (ids[place++] == IdReader.NONE) {
        return false;
      }
    }
    return true;
  }

  private DictionaryWriter dictionary() {
    if (dictionary == null) {
      dictionary = new DictionaryWriter(update, workspace, hash, totals.nextId);
    }
    return dictionary;
  }

  /** Gives the dictionary's buffers back before the sorts need theirs. */
  private void closeDictionary() {
    if (dictionary != null) {
      dictionary.close();
      dictionary = null;
    }
  }

  private interface Lookup {
    long id(byte[] bytes, int offset, int length);
  }
}
