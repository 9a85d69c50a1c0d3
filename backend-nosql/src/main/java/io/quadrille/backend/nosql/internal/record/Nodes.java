package io.quadrille.backend.nosql.internal.record;

import io.quadrille.spi.support.Hash;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records of nodes, each with its encoded term. */
public interface Nodes extends Tallies<Hash> {
  /** Longer terms are read one at a time, so that a batch takes little memory. */
  int SHORT_TERM_BYTES = 2048;

  /**
   * Stores terms in placeholders, for an entry that is not yet committed, and returns the {@link
   * Tally#incarnation} of each that has one. Together they take at most 1 MiB, unless there is only
   * one.
   */
  Map<Hash, Long> reserve(long entry, Map<Hash, byte[]> terms);

  /** Those of the terms that are stored and short. */
  Map<Hash, byte[]> shortTerms(List<Hash> hashes);

  /** The term, if it is stored and not short. */
  byte @Nullable [] longTerm(Hash hash);
}
