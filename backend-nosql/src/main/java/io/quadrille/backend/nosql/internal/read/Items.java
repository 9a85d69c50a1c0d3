package io.quadrille.backend.nosql.internal.read;

import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.protocol.State;
import io.quadrille.spi.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The items of a state's batches, one at a time. The state is first asked when one is needed. */
final class Items<T> implements AutoCloseable {
  private final NoSqlSnapshot snapshot;
  private final Budget budget;
  private final Function<State, Cursor<List<T>>> opener;
  private final Deque<T> batch = new ArrayDeque<>();
  private @Nullable Cursor<List<T>> batches;

  Items(NoSqlSnapshot snapshot, Budget budget, Function<State, Cursor<List<T>>> opener) {
    this.snapshot = snapshot;
    this.budget = budget;
    this.opener = opener;
  }

  /** What is left of the current batch, or else of the next that has items. Empty at the end. */
  Deque<T> batch() {
    return snapshot.read(
        state -> {
          if (batches == null) {
            batches = opener.apply(state);
          }
          while (batch.isEmpty() && batches.hasNext()) {
            batch.addAll(batches.next());
            budget.checkpoint();
          }
          return batch;
        });
  }

  @Override
  public void close() {
    if (batches != null) {
      batches.close();
    }
  }
}
