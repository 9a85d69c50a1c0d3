package io.quadrille.backend.nosql.internal.record;

import io.quadrille.Cursor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Cuts lists and iterators into batches. */
public final class Batches {
  private Batches() {}

  /** Views of the list, of at most this size, and none if it is empty. */
  public static <T> List<List<T>> of(List<T> items, int size) {
    List<List<T>> batches = new ArrayList<>();
    for (int from = 0; from < items.size(); from += size) {
      batches.add(items.subList(from, Math.min(items.size(), from + size)));
    }
    return batches;
  }

  public static <T> List<List<T>> of(Collection<T> items) {
    return of(List.copyOf(items), RecordDriver.BATCH);
  }

  /** The next batch, which is short only at the end. */
  public static <T> List<T> next(Iterator<T> items) {
    List<T> batch = new ArrayList<>();
    while (batch.size() < RecordDriver.BATCH && items.hasNext()) {
      batch.add(items.next());
    }
    return batch;
  }

  /** Hands over batches of the items that are wanted, and closes the cursor. */
  public static <T> void forEach(Cursor<T> items, Predicate<T> wanted, Consumer<List<T>> action) {
    try (items) {
      List<T> batch = new ArrayList<>();
      while (items.hasNext()) {
        T item = items.next();
        if (wanted.test(item)) {
          batch.add(item);
        }
        if (batch.size() == RecordDriver.BATCH || (!batch.isEmpty() && !items.hasNext())) {
          action.accept(batch);
          batch = new ArrayList<>();
        }
      }
    }
  }
}
