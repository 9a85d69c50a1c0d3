package io.quadrille;

import io.quadrille.spi.support.AbstractCursor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Results that are read as they are needed. One thread at a time may use a cursor. Close it unless
 * it was read to its end; closing twice is harmless. A failure is thrown, and never looks like the
 * end.
 */
public interface Cursor<T> extends Iterator<T>, AutoCloseable {
  @Override
  void close();

  /** The remaining results as a stream. Closing the stream closes this cursor. */
  default Stream<T> stream() {
    Spliterator<T> rest =
        Spliterators.spliteratorUnknownSize(this, Spliterator.ORDERED | Spliterator.NONNULL);
    return StreamSupport.stream(rest, false).onClose(this::close);
  }

  /** Reads the remaining results and closes this cursor. */
  default List<T> toList() {
    try {
      List<T> results = new ArrayList<>();
      forEachRemaining(results::add);
      return results;
    } finally {
      close();
    }
  }

  /** A cursor over an iterator that holds no resource. */
  static <T> Cursor<T> of(Iterator<? extends T> results) {
    return of(results, () -> {});
  }

  /** A cursor over an iterator. It runs {@code release} once: at the end, or when closed. */
  static <T> Cursor<T> of(Iterator<? extends T> results, Runnable release) {
    return new AbstractCursor<T>() {
      @Override
      protected @Nullable T fetch() {
        return results.hasNext() ? results.next() : null;
      }

      @Override
      protected void release() {
        release.run();
      }
    };
  }
}
