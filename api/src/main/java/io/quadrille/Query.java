package io.quadrille;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A question that has not been asked yet. Immutable and thread-safe. Each method that gives results
 * runs it anew, on one snapshot.
 */
public interface Query<T> {
  /** The results as they are found. The cursor holds a snapshot until it ends or is closed. */
  Cursor<T> cursor();

  /** The first result, found with as little work as the plan allows. */
  Optional<T> first();

  /** The number of results. A traversal or a join counts them without decoding any term. */
  long count();

  /** Runs the query and tells how. */
  Plan explain();

  /** This query with a time limit, counted from the start of each run. */
  Query<T> timeout(Duration timeout);

  /** This query with a limit on the memory that its operators hold together. */
  Query<T> memoryBudget(long bytes);

  /** The results as a stream, which is to be closed unless it is read to its end. */
  default Stream<T> stream() {
    return cursor().stream();
  }

  default List<T> toList() {
    return cursor().toList();
  }

  default void forEach(Consumer<? super T> action) {
    try (Cursor<T> results = cursor()) {
      results.forEachRemaining(action);
    }
  }
}
