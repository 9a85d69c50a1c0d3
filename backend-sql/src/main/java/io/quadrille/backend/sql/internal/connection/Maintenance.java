package io.quadrille.backend.sql.internal.connection;

import io.quadrille.backend.sql.internal.dialect.Dialect;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jooq.QueryPart;

/** Runs the statements that no database takes within a transaction. They can be cancelled. */
public final class Maintenance implements Dialect.Script {
  private static final System.Logger LOG = System.getLogger(Maintenance.class.getName());

  private final Link link;
  private final Caller caller;
  private final Connection connection;

  private Maintenance(Link link, Caller caller, Connection connection) {
    this.link = link;
    this.caller = caller;
    this.connection = connection;
  }

  /** Compacts on a link that is in no transaction, and says whether nothing was in the way. */
  public static boolean compact(Link link, Caller caller) {
    AtomicBoolean complete = new AtomicBoolean();
    link.call(
        caller,
        connection -> {
          connection.setAutoCommit(true);
          Dialect.Undo manualCommit = () -> connection.setAutoCommit(false);
          try (manualCommit) {
            Dialect.Script script = new Maintenance(link, caller, connection);
            complete.set(link.statements().dialect().compact(link.statements().tables(), script));
          }
        });
    return complete.get();
  }

  @Override
  public String run(QueryPart part) throws SQLException {
    String text = link.statements().render(part).text();
    try (Statement statement = connection.createStatement()) {
      boolean hasRows = link.watched(caller, statement, () -> statement.execute(text));
      // Such as that PostgreSQL has passed over a table that this user does not own.
      for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
        LOG.log(System.Logger.Level.WARNING, "The database warns: {0}", next.getMessage());
      }
      if (!hasRows) {
        return "";
      }
      try (ResultSet rows = statement.getResultSet()) {
        return rows.next() ? rows.getString(1) : "";
      }
    }
  }
}
