package io.quadrille.backend.sql.internal.dialect;

import io.quadrille.backend.sql.internal.table.Tables;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** What PostgreSQL and MySQL have in common. */
final class ServerConnections {
  static final QueryPart REPEATABLE_READ =
      DSL.sql("set transaction isolation level repeatable read");

  private ServerConnections() {}

  static void setUp(Connection connection, Map<String, String> options) throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    // Our own socket timeout was for logging in. A statement may take any time.
    if (!options.containsKey("socketTimeout")) {
      connection.setNetworkTimeout(Runnable::run, 0);
    }
  }

  /**
   * Runs statements that lock their table, up to the first that does not get its lock in time. The
   * wait must be short: new readers queue behind it, and the caller may hold the snapshot itself.
   *
   * @return whether all of them ran
   */
  static boolean runUnlessInUse(Dialect dialect, Dialect.Script script, List<QueryPart> rewrites)
      throws SQLException {
    try {
      for (QueryPart rewrite : rewrites) {
        script.run(rewrite);
      }
      return true;
    } catch (SQLException e) {
      if (dialect.classify(e) != Failure.CONTENTION) {
        throw e;
      }
      return false;
    }
  }

  static QueryPart lockMeta(Tables tables) {
    return DSL.select(Tables.ID).from(tables.meta()).forUpdate();
  }
}
