package io.quadrille.kv.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.spi.support.Prefetch;

/** Decodes batches of ids through the cache, and fills it. One thread at a time may use it. */
public final class CachedTerms {
  /** The ids whose groups are fetched before any of them is decoded, so that the misses overlap. */
  private static final int STRIDE = 64;

  private final Block block;
  private final GroupCache cache;
  private final byte[] scratch = new byte[TermGroup.MAX_BYTES];

  CachedTerms(Block block, GroupCache cache) {
    this.block = block;
    this.cache = cache;
  }

  /** Sets the terms that the cache has, and returns how many it lacks. */
  public int decodeCached(long[] ids, int count, Term[] terms) {
    byte[][] groups = new byte[Math.min(count, STRIDE)][];
    int missing = 0;
    for (int from = 0; from < count; from += STRIDE) {
      int to = Math.min(count, from + STRIDE);
      int read = 0;
      for (int i = from; i < to; i++) {
        groups[i - from] = cache.groupAt(ids[i]);
        read += groups[i - from].length;
      }
      for (int i = from; i < to; i++) {
        read += TermGroup.prefetch(groups[i - from], ids[i]);
      }
      Prefetch.keep(read);
      for (int i = from; i < to; i++) {
        if (!TermGroup.holds(groups[i - from], ids[i])) {
          missing++;
        } else if (i > 0 && ids[i] == ids[i - 1] && terms[i - 1] != null) {
          terms[i] = terms[i - 1];
        } else {
          terms[i] = TermGroup.term(groups[i - from], ids[i]);
        }
      }
    }
    return missing;
  }

  /** The term with an id that is in use. Its neighbours come into the cache with it. */
  public Term term(long id) {
    byte[] group = cache.groupAt(id);
    if (!TermGroup.holds(group, id)) {
      int index = block.locate(id);
      if (!TermGroup.takes(block.length(index))) {
        return block.decode(index);
      }
      group = TermGroup.of(id, block, group, scratch);
      cache.put(id, group);
    }
    return TermGroup.term(group, id);
  }
}
