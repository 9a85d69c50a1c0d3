package io.quadrille.internal.exec;

import io.quadrille.Term;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the operators of one run share.
 *
 * @param width the number of variables in the query
 */
public record Execution(IdReader ids, Budget budget, int width) {
  /** The id of a whole number that the query made up, such as a depth. Stored ids are positive. */
  static long idOfNumber(long positive) {
    return -positive;
  }

  /** The terms of a range of ids, with null for an absent one. */
  public @Nullable Term[] decode(long[] all, int from, int to) {
    long[] column = from == 0 ? all : Arrays.copyOfRange(all, from, to);
    int count = to - from;
    int stored = 0;
    for (int i = 0; i < count; i++) {
      stored += column[i] > 0 ? 1 : 0;
    }
    if (stored == count && count > 0) {
      return ids.decode(column, count);
    }
    long[] storedIds = Arrays.stream(column, 0, count).filter(id -> id > 0).toArray();
    Term[] storedTerms = stored == 0 ? new Term[0] : ids.decode(storedIds, stored);
    @Nullable Term[] terms = new Term[count];
    for (int i = 0, next = 0; i < count; i++) {
      if (column[i] != IdReader.NONE) {
        terms[i] = column[i] > 0 ? storedTerms[next++] : Term.literal(-column[i]);
      }
    }
    return terms;
  }
}
