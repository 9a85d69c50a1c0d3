package io.quadrille.backend.nosql.internal.read;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.TermCodec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The terms of hashes. A hash never changes its meaning, so all snapshots share what was read. */
final class TermCache {
  private static final int ENTRY_BYTES = 200;

  private final Cache<Hash, Term> cache;

  TermCache(long bytes) {
    cache =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(bytes)
            .weigher((Hash hash, Term term) -> ENTRY_BYTES + 2 * term.text().length())
            .build();
  }

  /** Reads the short ones of these terms in one batch, and each long one when it is asked for. */
  Function<Hash, Term> lookUp(NoSqlSnapshot snapshot, Set<Hash> nodes) {
    Map<Hash, Term> terms = new HashMap<>(cache.getAllPresent(nodes));
    List<Hash> missing = nodes.stream().filter(node -> !terms.containsKey(node)).toList();
    snapshot
        .read(state -> state.shortTerms(missing))
        .forEach(
            (node, bytes) -> {
              Term term = decode(node, bytes);
              terms.put(node, term);
              cache.put(node, term);
            });
    return node -> {
      Term term = terms.get(node);
      return term != null ? term : snapshot.read(state -> decode(node, state.longTerm(node)));
    };
  }

  private static Term decode(Hash node, byte @Nullable [] bytes) {
    if (bytes == null || !Hash.ofBytes(bytes).equals(node)) {
      throw new StorageException("The store is damaged: the node " + node + " has lost its term");
    }
    return TermCodec.decode(bytes, 0, bytes.length);
  }
}
