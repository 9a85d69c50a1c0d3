package io.quadrille.backend.sql.internal.connection;

import io.quadrille.backend.sql.internal.dialect.Sql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The idle prepared statements of one connection. One that is in use is not here, so cursors of the
 * same shape get a statement each.
 */
final class StatementCache {
  private final Connection connection;
  private final int capacity;
  private final Map<String, PreparedStatement> idle = new LinkedHashMap<>();

  /** A capacity of 0 is for a driver that has a cache of its own. */
  StatementCache(Connection connection, int capacity) {
    this.connection = connection;
    this.capacity = capacity;
  }

  PreparedStatement take(Sql sql) throws SQLException {
    PreparedStatement kept = idle.remove(sql.text());
    return kept != null ? kept : connection.prepareStatement(sql.text());
  }

  /** Takes back a statement that has ended well, and whose results are closed. */
  void giveBack(Sql sql, PreparedStatement statement) throws SQLException {
    if (capacity == 0 || idle.putIfAbsent(sql.text(), statement) != null) {
      statement.close();
      return;
    }
    statement.clearParameters();
    if (idle.size() > capacity) {
      Iterator<PreparedStatement> oldestFirst = idle.values().iterator();
      PreparedStatement oldest = oldestFirst.next();
      oldestFirst.remove();
      oldest.close();
    }
  }
}
