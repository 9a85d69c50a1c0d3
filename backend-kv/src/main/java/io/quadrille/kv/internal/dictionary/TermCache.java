package io.quadrille.kv.internal.dictionary;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.spi.IdReader;

/**
 * Hot terms of committed states, shared by all snapshots and never invalidated.
 *
 * <p>An id stands for one term for good, so that direction is always right. A term's id can change,
 * when it is removed and added again. But if two states have seen equally many removals of terms,
 * there was none between them, and an id in use in one is in use in the other once it is issued.
 */
public final class TermCache {
  /** Roughly the cache's node, the sighting, and the term's objects without their text. */
  private static final int ENTRY_BYTES = 180;

  private static final int MAX_TERM_CHARS = 4096;

  private volatile GroupCache groups;
  private final Cache<Term, Sighting> ids;

  public TermCache(long maxBytes) {
    groups = new GroupCache(maxBytes - maxBytes / 8, 0);
    ids =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(maxBytes / 8)
            .weigher((Term term, Sighting sighting) -> weight(term))
            .build();
  }

  /** The terms by id, for a state that has issued so many ids. */
  GroupCache groups(long issuedIds) {
    // Threads that race here lose some cached terms, and nothing else.
    GroupCache fitting = groups.fitting(issuedIds);
    groups = fitting;
    return fitting;
  }

  /**
   * The term's id in a state, or {@link IdReader#NONE} if the cache cannot tell.
   *
   * @param nextId the first id that the state has not issued
   * @param removedTerms how many terms were ever removed up to the state
   */
  public long id(Term term, long nextId, long removedTerms) {
    Sighting seen = ids.getIfPresent(term);
    return seen != null && seen.removedTerms == removedTerms && seen.id < nextId
        ? seen.id
        : IdReader.NONE;
  }

  public void rememberId(Term term, long id, long removedTerms) {
    if (term.text().length() <= MAX_TERM_CHARS) {
      ids.put(term, new Sighting(id, removedTerms));
    }
  }

  private static int weight(Term term) {
    int chars = term.text().length();
    if (term instanceof Literal literal && !literal.isPlain()) {
      chars += literal.datatype().text().length() + literal.language().length();
    }
    return ENTRY_BYTES + 2 * chars;
  }

  private record Sighting(long id, long removedTerms) {}
}
