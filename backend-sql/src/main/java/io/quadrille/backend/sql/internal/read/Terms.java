package io.quadrille.backend.sql.internal.read;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.KeyLookup;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.TermCodec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns hashes into terms. A hash names the same term for ever, whatever is written and by whom, so
 * one cache serves every snapshot. It says nothing about which terms are stored.
 */
public final class Terms {
  private static final int ENTRY_BYTES = 200;

  private record Entry(Term term, int bytes) {}

  private final @Nullable Cache<Hash, Entry> cache;

  public Terms(long cacheBytes) {
    cache =
        cacheBytes == 0
            ? null
            : Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(cacheBytes)
                .weigher((Hash hash, Entry entry) -> ENTRY_BYTES + 2 * entry.bytes())
                .build();
  }

  /** Those terms that are short, so that a batch of them takes little memory. */
  Map<Hash, Term> findShort(Lookups lookups, Set<Hash> hashes) {
    Map<Hash, Term> terms = new HashMap<>();
    List<Hash> missing = new ArrayList<>();
    for (Hash hash : hashes) {
      Entry cached = cache == null ? null : cache.getIfPresent(hash);
      if (cached == null) {
        missing.add(hash);
      } else {
        terms.put(hash, cached.term());
      }
    }
    lookups
        .findNodes(KeyLookup.SHORT_TERMS, missing, row -> row.getBytes(2))
        .forEach(
            (hash, bytes) -> {
              if (bytes.length <= KeyLookup.SHORT_TERM_BYTES) {
                terms.put(hash, remember(hash, bytes));
              }
            });
    return terms;
  }

  /**
   * These terms, of any length.
   *
   * @throws StorageException if one is not stored
   */
  Map<Hash, Term> findWhole(Lookups lookups, Collection<Hash> hashes) {
    Map<Hash, Term> terms =
        lookups.findNodes(KeyLookup.TERMS, hashes, row -> decode(row.getBytes(2)));
    for (Hash hash : hashes) {
      if (!terms.containsKey(hash)) {
        throw new StorageException("The store is damaged: a quad uses the missing node " + hash);
      }
    }
    return terms;
  }

  private Term remember(Hash hash, byte[] bytes) {
    Term term = decode(bytes);
    if (cache != null) {
      cache.put(hash, new Entry(term, bytes.length));
    }
    return term;
  }

  private static Term decode(byte[] bytes) {
    return TermCodec.decode(bytes, 0, bytes.length);
  }
}
