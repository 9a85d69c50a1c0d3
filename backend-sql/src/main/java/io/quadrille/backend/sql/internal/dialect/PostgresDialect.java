package io.quadrille.backend.sql.internal.dialect;

import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.IndexOrder;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.postgresql.PGConnection;

/** PostgreSQL, through its JDBC driver. */
final class PostgresDialect implements Dialect {
  /** A deadlock, and a lock timeout. */
  private static final Set<String> CONTENTION = Set.of("40P01", "55P03");

  /** Of a key, a table and a type. "Create if not exists" can lose a race with any of them. */
  private static final Set<String> DUPLICATE = Set.of("23505", "42P07", "42710");

  /** A list of several keys is one array, whatever its length. */
  private static final int ARRAY = 2;

  @Override
  public SQLDialect family() {
    return SQLDialect.POSTGRES;
  }

  @Override
  public Map<String, String> driverDefaults(StoreConfig config) {
    String timeout = Long.toString(CONNECT_TIMEOUT.toSeconds());
    return Map.of(
        "ApplicationName",
        "Quadrille",
        "connectTimeout",
        timeout,
        "socketTimeout",
        timeout,
        "tcpKeepAlive",
        "true");
  }

  @Override
  public void setUp(Connection connection, Map<String, String> options) throws SQLException {
    ServerConnections.setUp(connection, options);
  }

  @Override
  public Failure classify(SQLException failure) {
    String state = Objects.toString(failure.getSQLState(), "");
    if (DUPLICATE.contains(state)) {
      return Failure.DUPLICATE;
    }
    if (CONTENTION.contains(state)) {
      return Failure.CONTENTION;
    }
    // The server is shutting down or starting, or has ended an idle session.
    return state.startsWith("57P") ? Failure.DISCONNECTED : Failure.ofState(failure);
  }

  @Override
  public QueryPart tableNames() {
    return DSL.sql(
        "select c.relname from pg_class c join pg_namespace n on n.oid = c.relnamespace"
            + " where n.nspname = current_schema()");
  }

  @Override
  public List<QueryPart> createTables(Tables tables) {
    return new Layout(tables, "bytea", "bytea").withSeparateIndexes("");
  }

  @Override
  public Optional<QueryPart> beginSnapshot() {
    return Optional.of(ServerConnections.REPEATABLE_READ);
  }

  // Under repeatable read, a writer that had to wait for the lock would fail once it got it.
  @Override
  public QueryPart beginTurn(Tables tables) {
    return DSL.sql(
        "set transaction isolation level read committed; {0}", ServerConnections.lockMeta(tables));
  }

  @Override
  public boolean needsSavepoint() {
    return true;
  }

  // Statement.cancel does nothing while further rows are being fetched.
  @Override
  public void cancel(Connection connection, Statement statement) throws SQLException {
    connection.unwrap(PGConnection.class).cancelQuery();
  }

  @Override
  public Table<?> quadsBy(Tables tables, IndexOrder order) {
    return tables.quads();
  }

  @Override
  public int listSize(int keys) {
    return Math.min(keys, ARRAY);
  }

  @Override
  public Condition amongSeveral(List<Field<Object>> columns, int listSize, Placeholders values) {
    List<Field<Object>> keys = values.next(columns.size());

    return columns.size() == 1
        ? DSL.condition("{0} = any({1})", columns.get(0), keys.get(0))
        : DSL.condition("({0}) in (select * from unnest({1}))", DSL.list(columns), DSL.list(keys));
  }

  @Override
  public void bindAmong(List<List<Hash>> keys, List<Object> values) {
    for (int column = 0; column < keys.get(0).size(); column++) {
      byte[][] array = new byte[keys.size()][];
      for (int i = 0; i < array.length; i++) {
        array[i] = keys.get(i).get(column).bytes();
      }
      values.add(array.length < ARRAY ? array[0] : array);
    }
  }

  @Override
  public Optional<BulkInsert> bulkInsert() {
    return Optional.of(new PostgresCopy());
  }

  @Override
  public List<QueryPart> analyze(Tables tables) {
    return List.of(DSL.sql("analyze {0}, {1}", tables.quads(), tables.nodes()));
  }

  // The plain vacuum is what can be had beside open snapshots. It also makes autovacuum give way.
  @Override
  public boolean compact(Tables tables, Script script) throws SQLException {
    script.run(DSL.sql("vacuum {0}, {1}, {2}", tables.meta(), tables.nodes(), tables.quads()));
    String before = script.run(DSL.sql("show lock_timeout"));
    script.run(lockTimeout("500ms"));
    Undo timeout = () -> script.run(lockTimeout(before));
    try (timeout) {
      return ServerConnections.runUnlessInUse(
          this,
          script,
          Stream.of(tables.meta(), tables.nodes(), tables.quads())
              .<QueryPart>map(table -> DSL.sql("vacuum full {0}", table))
              .toList());
    }
  }

  private static QueryPart lockTimeout(String value) {
    return DSL.sql("set lock_timeout = {0}", DSL.inline(value));
  }
}
