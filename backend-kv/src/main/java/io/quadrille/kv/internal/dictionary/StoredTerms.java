package io.quadrille.kv.internal.dictionary;

import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reads every stored term, in order of id. */
public final class StoredTerms {
  private final Seeker seeker;
  private final Block block;
  private int index = -1;
  private long id;
  private long pieces;

  public StoredTerms(Seeker seeker) {
    this.seeker = seeker;
    this.block = new Block(seeker);
  }

  /** Copies all terms into empty spaces, in full blocks, and returns how many they are. */
  public static long copy(Seeker source, Update target, Workspace workspace) {
    BlockBuilder blocks =
        new BlockBuilder(workspace.pageBytes(), entry -> target.append(Space.TERMS, entry));
    long count = 0;
    for (StoredTerms terms = new StoredTerms(source); terms.next(); count++) {
      workspace.checkpoint().run();
      byte[] bytes = terms.block.term(terms.index);
      int length = terms.block.length(terms.index);
      if (length > Block.MAX_INLINE_BYTES) {
        LongTerms.append(target, terms.id, bytes, 0, length);
      }
      blocks.add(terms.id, bytes, 0, length);
    }
    blocks.flush();
    return count;
  }

  /** Makes a block of each term of this one, so that blocks of any age can be stored together. */
  public static void split(Entry stored, Seeker seeker, Consumer<Entry> singles) {
    Block block = new Block(seeker);
    block.adopt(stored);
    BlockBuilder single = new BlockBuilder(Entry.MAX_BYTES, singles);
    for (int index = 0; block.has(index); index++) {
      single.copy(block, index);
      single.flush();
    }
  }

  /** Moves to the next term, and says whether there is one. */
  public boolean next() {
    if (index < 0 || !block.has(++index)) {
      if (!block.load(block.bound() + 1)) {
        return false;
      }
      index = 0;
    }
    if (block.id(index) <= id || block.id(index) > block.bound()) {
      throw Space.TERMS.damaged("term " + block.id(index) + " is in the wrong block");
    }
    id = block.id(index);
    pieces += LongTerms.pieces(block.length(index));
    return true;
  }

  public long id() {
    return id;
  }

  public long hash(TermHash hash) {
    return hash.of(block.term(index), 0, block.length(index));
  }

  /** Whether the bytes are exactly those that some term is encoded as. */
  public boolean isWellFormed() {
    byte[] bytes = block.term(index);
    try {
      Term term = TermCodec.decode(bytes, 0, block.length(index));
      byte[] canonical = TermCodec.encode(term);
      return Arrays.equals(canonical, 0, canonical.length, bytes, 0, block.length(index));
    } catch (StorageException notATerm) {
      return false;
    }
  }

  /** Once all terms are read: how many stored pieces belong to none of them. */
  public long strayPieces() {
    return LongTerms.countPieces(seeker) - pieces;
  }
}
