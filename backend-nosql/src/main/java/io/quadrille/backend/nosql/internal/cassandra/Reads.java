package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import io.quadrille.Cursor;
import io.quadrille.spi.support.AbstractCursor;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rows of many statements, which run concurrently and are paged. More can be added meanwhile.
 */
final class Reads<T> extends AbstractCursor<T> {
  private static final int WIDEST = 64;

  /** Turns a row into a result, or into null and perhaps into further statements. */
  interface Reader<T> {
    @Nullable T read(Row row, BoundStatement source, Consumer<BoundStatement> further);
  }

  private final Calls calls;
  private final Reader<T> reader;
  private final Deque<BoundStatement> unsent;
  private final Deque<Calls.Sent> sent = new ArrayDeque<>();
  private final Deque<T> results = new ArrayDeque<>();

  /** Starts at what was asked for and doubles, so a limit on a huge vertex reads few buckets. */
  private int width;

  Reads(Calls calls, Collection<BoundStatement> statements, Reader<T> reader) {
    this.calls = calls;
    this.reader = reader;
    this.unsent = new ArrayDeque<>(statements);
    this.width = Math.min(WIDEST, statements.size());
  }

  static <T> Cursor<T> of(
      Calls calls, Collection<BoundStatement> statements, Function<Row, @Nullable T> reader) {
    return new Reads<>(calls, statements, (row, source, further) -> reader.apply(row));
  }

  @Override
  protected @Nullable T fetch() {
    while (results.isEmpty() && !(sent.isEmpty() && unsent.isEmpty())) {
      while (sent.size() < width && !unsent.isEmpty()) {
        sent.add(calls.send(unsent.remove()));
      }
      readPage(sent.remove());
      width = Math.min(WIDEST, 2 * width);
    }
    return results.poll();
  }

  @Override
  protected void release() {}

  private void readPage(Calls.Sent request) {
    AsyncResultSet page = calls.await(request);
    BoundStatement source = (BoundStatement) request.statement();
    for (Row row : page.currentPage()) {
      T result =
          reader.read(row, source, more -> unsent.add(more.setPagingState((ByteBuffer) null)));
      if (result != null) {
        results.add(result);
      }
    }
    if (page.hasMorePages()) {
      unsent.add(source.setPagingState(page.getExecutionInfo().getPagingState()));
    }
  }
}
