package io.quadrille.backend.nosql.internal.protocol;

import io.quadrille.Cursor;
import io.quadrille.Stats;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.spi.support.Hash;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One unchanging state of a store, by hashes. Thread-safe. */
public interface State {
  /** Exact totals, which may cost a read. */
  Stats stats();

  long version();

  /** Totals that cost nothing, and are close enough for planning. */
  Stats roughStats();

  /** The quads that fit a probe, each once, in batches that may be empty. */
  Cursor<List<QuadKey>> quads(Selection selection);

  /** The nodes in use, each once, in batches that may be empty. */
  Cursor<List<Hash>> nodes();

  /** The reference counts of those nodes that are in use. */
  Map<Hash, Long> references(Collection<Hash> nodes);

  /** The encoded terms of some of these nodes: those that are cheap to hold together. */
  Map<Hash, byte[]> shortTerms(Collection<Hash> nodes);

  /** The encoded term of a node that {@link #shortTerms} left out. Null only after damage. */
  byte @Nullable [] longTerm(Hash node);
}
