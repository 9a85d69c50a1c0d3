package io.quadrille.internal.exec;

import static java.util.Objects.requireNonNull;

import io.quadrille.Term;
import io.quadrille.internal.store.DecodePace;
import io.quadrille.internal.store.HeapSize;
import io.quadrille.internal.value.SortKey;
import io.quadrille.spi.IdReader;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts ids in the order of their terms, decoding and parsing each distinct one once. */
final class TermOrder {
  /** A sort key with its parsed value, and its share of the arrays around it. */
  private static final int BYTES_PER_KEY = 96;

  private static final int COMPARISONS_PER_CHECKPOINT = 1 << 14;

  private final Execution execution;
  private int comparisons;

  TermOrder(Execution execution) {
    this.execution = execution;
  }

  /** For each id, a number that orders like its term. An absent id comes first. */
  int[] ranks(long[] ids, int count) {
    long[] distinct = distinctSorted(ids, count);
    long reserved = 0;
    try {
      SortKey[] keys = new SortKey[distinct.length];
      DecodePace pace = new DecodePace();
      for (int next = 0; next < distinct.length; ) {
        execution.budget().checkpoint();
        @Nullable Term[] terms =
            execution.decode(distinct, next, pace.nextEnd(next, distinct.length));
        pace.saw(terms);
        pace.endRun(terms.length);
        for (Term term : terms) {
          long bytes = BYTES_PER_KEY + HeapSize.of(requireNonNull(term));
          execution.budget().reserve(bytes);
          reserved += bytes;
          keys[next++] = SortKey.of(term);
        }
      }
      int[] order = sort(distinct.length, (left, right) -> keys[left].compareTo(keys[right]));
      int[] rankOfDistinct = new int[order.length];
      for (int rank = 0; rank < order.length; rank++) {
        rankOfDistinct[order[rank]] = rank + 1;
      }
      int[] ranks = new int[count];
      Arrays.setAll(
          ranks,
          i -> ids[i] == IdReader.NONE ? 0 : rankOfDistinct[Arrays.binarySearch(distinct, ids[i])]);
      return ranks;
    } finally {
      execution.budget().release(reserved);
    }
  }

  int compare(long left, long right) {
    if (left == right) {
      return 0;
    }
    int[] ranks = ranks(new long[] {left, right}, 2);
    return Integer.compare(ranks[0], ranks[1]);
  }

  /** The numbers below {@code count} in the comparator's order. Stops at the query's deadline. */
  int[] sort(int count, Comparator<Integer> order) {
    Comparator<Integer> watched =
        (left, right) -> {
          if (++comparisons % COMPARISONS_PER_CHECKPOINT == 0) {
            execution.budget().checkpoint();
          }
          return order.compare(left, right);
        };
    return IntStream.range(0, count).boxed().sorted(watched).mapToInt(Integer::intValue).toArray();
  }

  private static long[] distinctSorted(long[] ids, int count) {
    long[] sorted = Arrays.copyOf(ids, count);
    Arrays.sort(sorted);
    int distinct = 0;
    for (long id : sorted) {
      if (id != IdReader.NONE && (distinct == 0 || id != sorted[distinct - 1])) {
        sorted[distinct++] = id;
      }
    }
    return Arrays.copyOf(sorted, distinct);
  }
}
