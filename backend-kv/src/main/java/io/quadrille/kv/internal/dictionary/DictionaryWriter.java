package io.quadrille.kv.internal.dictionary;

import io.quadrille.InvalidDataException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableEditor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.support.HashedBatch;
import io.quadrille.spi.support.Prefetch;
import java.util.function.Consumer;

/** Gives ids to the terms of one write, and stores those that are new. */
public final class DictionaryWriter implements AutoCloseable {
  public static final int MAX_TERM_BYTES = 16 << 20;

  /** The terms whose slots are fetched before any of them is looked up. */
  private static final int STRIDE = 128;

  private final Update update;
  private final Workspace workspace;
  private final TermHash hash;
  private final Dictionary stored;
  private final HashFilter filter;
  private final RecentTerms recent;
  private final NewHashes newHashes;
  private final BlockBuilder tail;
  private final long firstId;
  private long nextId;

  public DictionaryWriter(Update update, Workspace workspace, TermHash hash, long nextId) {
    this.update = update;
    this.workspace = workspace;
    this.hash = hash;
    this.stored = new Dictionary(update, hash);
    this.filter = new HashFilter(update, workspace, nextId - 1);
    this.recent = new RecentTerms(workspace.bufferBytes());
    this.newHashes = new NewHashes(workspace, nextId);
    this.tail = new BlockBuilder(workspace.pageBytes(), block -> update.append(Space.TERMS, block));
    this.firstId = nextId;
    this.nextId = nextId;
  }

  /** The id of an encoded term, or {@link IdReader#NONE}. */
  public long find(byte[] bytes, int offset, int length) {
    return find(hash.of(bytes, offset, length), bytes, offset, length);
  }

  /** The id of an encoded term, which is added if it is new. */
  public long intern(byte[] bytes, int offset, int length) {
    return intern(hash.of(bytes, offset, length), bytes, offset, length);
  }

  /** Interns every term of a batch, and hands on each quad as four ids in a reused array. */
  public void internAll(HashedBatch batch, Consumer<long[]> quads) {
    long[] ids = new long[HashedBatch.TERMS_PER_QUAD];
    for (int term = 0; term < batch.terms(); term++) {
      if (term % STRIDE == 0) {
        prefetch(batch, term, Math.min(term + STRIDE, batch.terms()));
      }
      long termHash = batch.hash(term);
      int place = term % HashedBatch.TERMS_PER_QUAD;
      if (termHash >= 0) {
        ids[place] = intern(termHash, batch.bytes(), batch.offset(term), batch.length(term));
      } else if (termHash == HashedBatch.ABSENT) {
        ids[place] = IdReader.NONE;
      }
      if (place == ids.length - 1) {
        quads.accept(ids);
      }
    }
  }

  /** Writes what is pending, and returns the id that the next new term is to get. */
  public long finish() {
    if (nextId > firstId) {
      tail.flush();
      newHashes.mergeInto(new TableEditor(update, Table.HASHES, workspace.pageBytes()));
    }
    return nextId;
  }

  @Override
  public void close() {
    newHashes.close();
  }

  /** Reads the slots that are about to be probed, and then the terms that they lead to. */
  private void prefetch(HashedBatch batch, int from, int to) {
    long read = 0;
    for (int term = from; term < to; term++) {
      long termHash = Math.max(0, batch.hash(term));
      read += recent.peek(termHash) + newHashes.peek(termHash);
    }
    for (int term = from; term < to; term++) {
      read += recent.peekTerm(Math.max(0, batch.hash(term)));
    }
    Prefetch.keep((int) read);
  }

  private long intern(long termHash, byte[] bytes, int offset, int length) {
    long id = find(termHash, bytes, offset, length);
    return id != IdReader.NONE ? id : add(termHash, bytes, offset, length);
  }

  private long find(long termHash, byte[] bytes, int offset, int length) {
    long id = recent.find(termHash, bytes, offset, length);
    if (id != IdReader.NONE) {
      return id;
    }
    id = newHashes.find(termHash, candidate -> matches(candidate, bytes, offset, length));
    if (id == IdReader.NONE && filter.mayBeStored(termHash)) {
      id = stored.find(termHash, candidate -> matches(candidate, bytes, offset, length));
      if (id == IdReader.NONE) {
        filter.missed();
      }
    }
    if (id != IdReader.NONE) {
      recent.add(termHash, bytes, offset, length, id);
    }
    return id;
  }

  private boolean matches(long id, byte[] bytes, int offset, int length) {
    if (tail.holds(id)) {
      if (length <= Block.MAX_INLINE_BYTES) {
        return tail.matches(id, bytes, offset, length);
      }
      tail.flush();
    }
    return stored.matches(id, bytes, offset, length);
  }

  private long add(long termHash, byte[] bytes, int offset, int length) {
    if (length > MAX_TERM_BYTES) {
      throw new InvalidDataException(
          "A term of " + length + " bytes is over this store's limit of " + MAX_TERM_BYTES);
    }
    if (nextId == firstId) {
      reopenLastBlock();
    }
    long id = nextId++;
    if (length > Block.MAX_INLINE_BYTES) {
      LongTerms.append(update, id, bytes, offset, length);
    }
    tail.add(id, bytes, offset, length);
    newHashes.add(termHash, id);
    recent.add(termHash, bytes, offset, length, id);
    return id;
  }

  /** Takes the last block back into the builder, so that small commits fill blocks too. */
  private void reopenLastBlock() {
    Block last = new Block(update);
    if (last.load(firstId - 1)) {
      update.delete(Space.TERMS, new Entry().writeOrdered(last.bound()).endKey());
      for (int index = 0; last.has(index); index++) {
        tail.copy(last, index);
      }
    }
  }
}
