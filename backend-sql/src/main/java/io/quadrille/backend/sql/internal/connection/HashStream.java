package io.quadrille.backend.sql.internal.connection;

import static java.util.Objects.requireNonNull;

import io.quadrille.ClosedException;
import io.quadrille.backend.sql.internal.dialect.Sql;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one statement, read a page at a time while other statements use the connection. Where
 * a connection can stream only one result, the rest of this one moves to a temporary file when
 * another statement needs the way. Its state is guarded by the link's turn.
 */
public final class HashStream implements AutoCloseable {
  private static final int PAGE_ROWS = IdRows.CAPACITY;
  private static final long SPOOL_HEAP_BYTES = 4 << 20;

  private final Link link;
  private final Caller caller;
  private final Sql sql;
  private final List<?> values;
  private final int width;

  private boolean started;
  private volatile boolean cutShort;
  private @Nullable PreparedStatement statement;
  private @Nullable ResultSet rows;
  private @Nullable ExternalSorter spool;
  private @Nullable Iterator<byte[]> spooled;

  HashStream(Link link, Caller caller, Sql sql, List<?> values, int width) {
    this.link = link;
    this.caller = caller;
    this.sql = sql;
    this.values = values;
    this.width = width;
  }

  /** Further rows, at most {@link IdRows#CAPACITY}; none only at the end. */
  public List<Hash[]> nextPage() {
    return nextPage(row -> readRow(row, width));
  }

  /**
   * As {@link #nextPage()}, by a reader that may also look at further columns. It does not see rows
   * that were spooled.
   */
  public List<Hash[]> nextPage(Link.RowReader<Hash[]> reader) {
    return link.inTurn(
        caller,
        () -> {
          if (cutShort) {
            throw new ClosedException("The cursor is closed");
          }
          try {
            return spool == null ? fetch(reader) : readSpool(spool);
          } catch (SQLException | RuntimeException failure) {
            close();
            throw failure;
          }
        });
  }

  @Override
  public void close() {
    cutShort = true;
    link.tidy(
        () -> {
          link.forget(this);
          if (statement != null) {
            link.abandon(statement, rows);
          }
          statement = null;
          rows = null;
          if (spool != null) {
            spool.close();
            spool = null;
          }
        });
  }

  /**
   * Frees the connection for another statement. A different caller may give up between two rows,
   * and the work is then taken up later; it never cancels this statement, which is not its own.
   */
  void spool(Caller other) throws SQLException {
    PreparedStatement open = statement;
    if (open == null || !other.equals(caller)) {
      drain(other);
      return;
    }
    try {
      link.watched(
          caller,
          open,
          () -> {
            drain(caller);
            return true;
          });
    } catch (SQLException | RuntimeException failure) {
      close();
      throw failure;
    }
  }

  private void drain(Caller other) throws SQLException {
    for (ResultSet open = rows; open != null; open = rows) {
      other.check();
      if (spool == null) {
        spool = new ExternalSorter(SPOOL_HEAP_BYTES);
      }
      if (!open.next()) {
        finish();
        return;
      }
      try {
        ByteBuffer record = ByteBuffer.allocate(width * Hash.BYTES);
        for (Hash hash : readRow(open, width)) {
          hash.putInto(record);
        }
        spool.add(record.array());
      } catch (RuntimeException rowLost) {
        close();
        throw rowLost;
      }
    }
  }

  private List<Hash[]> fetch(Link.RowReader<Hash[]> reader) throws SQLException {
    if (!started) {
      statement = link.prepare(caller, sql, values);
      link.statements().dialect().stream(statement, PAGE_ROWS);
      started = true;
    }
    PreparedStatement open = statement;
    List<Hash[]> page = new ArrayList<>();
    if (open != null) {
      boolean more = link.watched(caller, open, () -> fill(open, reader, page));
      // A cancellation may not have reached these rows yet. This turn must still answer for it.
      caller.check();
      if (more) {
        link.suspend(this);
      } else {
        finish();
      }
    }
    return page;
  }

  /** Says whether more rows may follow. */
  private boolean fill(PreparedStatement open, Link.RowReader<Hash[]> reader, List<Hash[]> page)
      throws SQLException {
    ResultSet result = rows != null ? rows : open.executeQuery();
    rows = result;
    while (page.size() < PAGE_ROWS && result.next()) {
      page.add(reader.read(result));
    }
    return page.size() == PAGE_ROWS;
  }

  private List<Hash[]> readSpool(ExternalSorter sorter) throws SQLException {
    if (spooled == null) {
      spool(caller);
      spooled = sorter.sorted();
    }
    List<Hash[]> page = new ArrayList<>();
    while (page.size() < PAGE_ROWS && spooled.hasNext()) {
      byte[] record = spooled.next();
      Hash[] row = new Hash[width];
      Arrays.setAll(row, column -> Hash.at(record, column * Hash.BYTES));
      page.add(row);
    }
    return page;
  }

  /** The hashes in the first columns of a result's current row. */
  public static Hash[] readRow(ResultSet result, int width) throws SQLException {
    Hash[] row = new Hash[width];
    for (int column = 0; column < width; column++) {
      row[column] = Hash.stored(result.getBytes(column + 1));
    }
    return row;
  }

  private void finish() throws SQLException {
    requireNonNull(rows).close();
    rows = null;
    PreparedStatement done = requireNonNull(statement);
    statement = null;
    if (spool == null) {
      link.forget(this);
    }
    // The driver's cache would hand the setting on to a query that does not stream.
    done.setFetchSize(0);
    link.finish(sql, done);
  }
}
