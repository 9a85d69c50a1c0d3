package io.quadrille.kv.internal.store;

import io.quadrille.Term;
import io.quadrille.kv.internal.dictionary.Dictionary;
import io.quadrille.kv.internal.dictionary.TermCache;
import io.quadrille.spi.IdReader;
import org.jspecify.annotations.Nullable;

/** The dictionary of one version in batches, behind the cache if there is one. */
final class Terms {
  /** A larger batch is part of a scan, whose terms cost more to cache than to read in order. */
  private static final int MAX_CACHED_BATCH = 256;

  private final Dictionary dictionary;
  private final Totals totals;
  private final @Nullable TermCache cache;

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
    Term[] terms = new Term[count];
    AscendingOrder order = new AscendingOrder(count, place -> ids[place]);
    for (int rank = 0, previous = -1; rank < count; rank++) {
      int place = order.place(rank);
      if (previous >= 0 && ids[place] == ids[previous]) {
        terms[place] = terms[previous];
      } else {
        terms[place] = count > MAX_CACHED_BATCH ? dictionary.term(ids[place]) : cached(ids[place]);
      }
      previous = place;
    }
    return terms;
  }

  private Term cached(long id) {
    if (cache == null) {
      return dictionary.term(id);
    }
    Term term = cache.term(id);
    if (term == null) {
      term = dictionary.term(id);
      cache.rememberTerm(id, term);
    }
    return term;
  }
}
