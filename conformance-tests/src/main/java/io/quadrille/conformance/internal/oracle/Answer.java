package io.quadrille.conformance.internal.oracle;

import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Query;
import io.quadrille.conformance.internal.harness.Seeds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The results that a query must give.
 *
 * @param allowed the results or, after an unordered limit or skip, those that they come from
 * @param ordered whether their sequence is fixed too
 */
record Answer<T>(List<T> allowed, int count, boolean ordered) {
  static <T> Answer<T> of(List<T> results, boolean ordered) {
    return new Answer<>(results, results.size(), ordered);
  }

  /** The answer after a skip and a limit, of which 0 is none. */
  Answer<T> page(int skip, int limit) {
    int from = Math.min(skip, count);
    int size = limit == 0 ? count - from : Math.min(limit, count - from);
    return new Answer<>(ordered ? allowed.subList(from, from + size) : allowed, size, ordered);
  }

  <R> void check(String what, Query<R> query, Function<R, T> view) {
    explaining(what, query, () -> checkResults(query.toList().stream().map(view).toList()));
  }

  /** Also checks the count and the first result, which have plans of their own. */
  <R> void checkEveryWay(String what, Query<R> query, Function<R, T> view) {
    check(what, query, view);
    explaining(what + ", counted", query, () -> assertEquals(count, query.count()));
    explaining(
        what + ", the first",
        query,
        () -> page(0, 1).checkResults(query.first().map(view).stream().toList()));
  }

  private static void explaining(String what, Query<?> query, Runnable check) {
    Seeds.inCase(() -> what + ", planned as\n" + planOf(query), check);
  }

  void checkResults(List<T> actual) {
    if (count == allowed.size()) {
      assertSameBag(allowed, actual, "results");
    } else {
      assertEquals(count, actual.size(), "the number of results");
      Map<T, Integer> left = new HashMap<>();
      allowed.forEach(result -> left.merge(result, 1, Integer::sum));
      for (T result : actual) {
        assertTrue(left.merge(result, -1, Integer::sum) >= 0, () -> "unexpected: " + result);
      }
    }
    for (int i = 0; ordered && i < count; i++) {
      assertEquals(allowed.get(i), actual.get(i), "the result at index " + i);
    }
  }

  private static String planOf(Query<?> query) {
    try {
      return query.explain().toString();
    } catch (RuntimeException alsoFailed) {
      return "nothing: " + alsoFailed;
    }
  }
}
