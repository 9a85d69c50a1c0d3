package io.quadrille.kv.internal.store;

import io.quadrille.Term;
import io.quadrille.kv.internal.dictionary.CachedTerms;
import io.quadrille.kv.internal.dictionary.Dictionary;
import io.quadrille.kv.internal.dictionary.TermCache;
import io.quadrille.spi.IdReader;
import org.jspecify.annotations.Nullable;

/** The dictionary of one version in batches, behind the cache if there is one. */
final class Terms {
  private final Dictionary dictionary;
  private final Totals totals;
  private final @Nullable TermCache cache;
  private @Nullable CachedTerms cached;

  Terms(Dictionary dictionary, Totals totals, @Nullable TermCache cache) {
    this.dictionary = dictionary;
    this.totals = totals;
    this.cache = cache;
  }

  long encode(Term term) {
    if (cache == null) {
      return dictionary.id(term);
    }
    long id = cache.id(term, totals.nextId, totals.removedTerms());
    if (id == IdReader.NONE) {
      id = dictionary.id(term);
      if (id != IdReader.NONE) {
        cache.rememberId(term, id, totals.removedTerms());
      }
    }
    return id;
  }

  Term[] decode(long[] ids, int count) {
    if (cached == null && cache != null) {
      cached = dictionary.through(cache, totals.nextId);
    }
    Term[] terms = new Term[count];
    int missing = cached == null ? count : cached.decodeCached(ids, count, terms);
    if (missing > 0) {
      decodeMissing(ids, terms, missing);
    }
    return terms;
  }

  /** Reads the blocks in one sweep, and each term once. */
  private void decodeMissing(long[] ids, Term[] terms, int missing) {
    int[] places = new int[missing];
    for (int place = 0, next = 0; next < missing; place++) {
      if (terms[place] == null) {
        places[next++] = place;
      }
    }
    AscendingOrder order = new AscendingOrder(missing, i -> ids[places[i]]);
    for (int rank = 0, previous = -1; rank < missing; rank++) {
      int place = places[order.place(rank)];
      if (previous >= 0 && ids[place] == ids[previous]) {
        terms[place] = terms[previous];
      } else {
        terms[place] = cached == null ? dictionary.term(ids[place]) : cached.term(ids[place]);
      }
      previous = place;
    }
  }
}
