package io.quadrille.kv.internal.store;

import io.quadrille.Term;
import io.quadrille.kv.internal.dictionary.Dictionary;
import io.quadrille.kv.internal.dictionary.TermCache;
import io.quadrille.spi.IdReader;
import org.jspecify.annotations.Nullable;

/** The dictionary of one version in batches, behind the cache if there is one. */
final class Terms {
  /**
   * A batch with more misses is part of a scan, whose terms would cost more to keep than to read.
   */
  private static final int MAX_REMEMBERED = 256;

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
    AscendingOrder misses = new AscendingOrder(count);
    for (int i = 0; i < count; i++) {
      Term term = i > 0 && ids[i] == ids[i - 1] ? terms[i - 1] : cached(ids[i]);
      if (term == null) {
        misses.add(ids[i], i);
      } else {
        terms[i] = term;
      }
    }
    misses.sort();
    for (int rank = 0, previous = -1; rank < misses.size(); rank++) {
      int i = misses.index(rank);
      if (previous >= 0 && ids[i] == ids[previous]) {
        terms[i] = terms[previous];
      } else {
        terms[i] = dictionary.term(ids[i]);
        if (cache != null && misses.size() <= MAX_REMEMBERED) {
          cache.rememberTerm(ids[i], terms[i]);
        }
      }
      previous = i;
    }
    return terms;
  }

  private @Nullable Term cached(long id) {
    return cache == null ? null : cache.term(id);
  }
}
