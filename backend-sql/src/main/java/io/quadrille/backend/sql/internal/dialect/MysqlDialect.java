package io.quadrille.backend.sql.internal.dialect;

import com.mysql.cj.jdbc.JdbcStatement;
import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.support.IndexOrder;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** MySQL 8 and MariaDB on InnoDB, through Connector/J. Every statement is valid on both. */
final class MysqlDialect implements Dialect {
  private static final int DUPLICATE_KEY = 1062;
  private static final int LOCK_WAIT_TIMEOUT = 1205;
  private static final int TABLE_DEFINITION_CHANGED = 1412;
  private static final int DATABASE_ACCESS_DENIED = 1044;
  private static final int UNKNOWN_DATABASE = 1049;
  private static final int CONNECTION_KILLED = 1927;

  /** How long the server waits for a reader that has paused in a streamed result. */
  private static final Duration READER_PAUSE = Duration.ofDays(1);

  @Override
  public SQLDialect family() {
    return SQLDialect.MYSQL;
  }

  @Override
  public Map<String, String> driverDefaults(StoreConfig config) {
    String timeout = Long.toString(CONNECT_TIMEOUT.toMillis());
    return Map.of(
        "connectTimeout", timeout,
        "socketTimeout", timeout,
        // Bytes are then sent as they are, and not as twice as much hexadecimal.
        "useServerPrepStmts", "true",
        "cachePrepStmts", "true",
        "prepStmtCacheSize", "100",
        "prepStmtCacheSqlLimit", "32768",
        "useLocalSessionState", "true",
        // The driver would set the timeout around each statement. We set it once.
        "netTimeoutForStreamingResults", "0");
  }

  @Override
  public void setUp(Connection connection, Map<String, String> options) throws SQLException {
    ServerConnections.setUp(connection, options);
    try (Statement statement = connection.createStatement()) {
      statement.execute("set session net_write_timeout = " + READER_PAUSE.toSeconds());
    }
  }

  @Override
  public Failure classify(SQLException failure) {
    return switch (failure.getErrorCode()) {
      case DUPLICATE_KEY -> Failure.DUPLICATE;
      case LOCK_WAIT_TIMEOUT, TABLE_DEFINITION_CHANGED -> Failure.CONTENTION;
      case DATABASE_ACCESS_DENIED, UNKNOWN_DATABASE -> Failure.REFUSED;
      case CONNECTION_KILLED -> Failure.DISCONNECTED;
      default -> Failure.ofState(failure);
    };
  }

  @Override
  public QueryPart tableNames() {
    return DSL.sql("show tables");
  }

  // MySQL 8 has no "create index if not exists", and neither has partial indexes.
  @Override
  public List<QueryPart> createTables(Tables tables) {
    Layout layout = new Layout(tables, "varbinary(20)", "longblob");
    List<QueryPart> indexes =
        Tables.SECONDARY_INDEXES.stream()
            .<QueryPart>map(
                order ->
                    DSL.sql("key {0} ({1})", tables.index(order), DSL.list(Tables.columns(order))))
            .toList();
    String engine = " engine = InnoDB";
    return List.of(layout.meta(engine), layout.nodes(engine), layout.quads(indexes, engine));
  }

  @Override
  public Optional<QueryPart> beginSnapshot() {
    return Optional.of(ServerConnections.REPEATABLE_READ);
  }

  // InnoDB fixes what a transaction sees at its first plain read, which comes after this lock.
  @Override
  public QueryPart beginTurn(Tables tables) {
    return ServerConnections.lockMeta(tables);
  }

  @Override
  public void cancel(Connection connection, Statement statement) throws SQLException {
    JdbcStatement own = statement.unwrap(JdbcStatement.class);
    // The driver would do nothing for a statement that has begun to return rows.
    own.getQuery().getStatementExecuting().set(true);
    own.cancel();
  }

  @Override
  public void stream(Statement statement, int rows) throws SQLException {
    // Connector/J's request to read row by row.
    statement.setFetchSize(Integer.MIN_VALUE);
  }

  @Override
  public boolean streamsExclusively() {
    return true;
  }

  @Override
  public Table<?> quadsBy(Tables tables, IndexOrder order) {
    Name index = order == IndexOrder.SPOL ? DSL.name("PRIMARY") : tables.index(order);
    return DSL.table("{0} force index ({1})", tables.quads(), index);
  }

  @Override
  public Condition amongSeveral(List<Field<Object>> columns, int listSize, Placeholders values) {
    return DSL.condition(
        "({0}) in ({1})", DSL.list(columns), Dialect.rows(columns.size(), listSize, values));
  }

  // Neither seeks to a comparison of rows.
  @Override
  public Condition after(List<Field<Object>> columns, List<Field<Object>> key) {
    int last = columns.size() - 1;
    Condition after = columns.get(last).gt(key.get(last));
    for (int i = last - 1; i >= 0; i--) {
      after = columns.get(i).gt(key.get(i)).or(columns.get(i).eq(key.get(i)).and(after));
    }
    return after;
  }

  // Only this form takes a hint, without which the server weighs every key against every index.
  @Override
  public QueryPart deleteQuads(Tables tables, Condition keys) {
    return DSL.sql(
        "delete {0} from {1} where {2}", tables.quads(), quadsBy(tables, IndexOrder.SPOL), keys);
  }

  // MariaDB lacks the row alias that MySQL now prefers to values().
  @Override
  public QueryPart addingRefs(QueryPart insert, Tables tables) {
    return DSL.sql("{0} on duplicate key update {1} = {1} + values({1})", insert, Tables.REFS);
  }

  @Override
  public List<QueryPart> analyze(Tables tables) {
    return List.of(DSL.sql("analyze table {0}, {1}", tables.quads(), tables.nodes()));
  }

  // This is what "optimize table" does, but that reports its failures as rows.
  @Override
  public boolean compact(Tables tables, Script script) throws SQLException {
    long before = Long.parseLong(script.run(DSL.sql("select @@session.lock_wait_timeout")));
    script.run(lockTimeout(1));
    Undo timeout = () -> script.run(lockTimeout(before));
    try (timeout) {
      return ServerConnections.runUnlessInUse(
          this,
          script,
          List.of(
              DSL.sql("alter table {0} force", tables.quads()),
              DSL.sql("alter table {0} force", tables.nodes())));
    }
  }

  @Override
  public boolean pinsTables() {
    return true;
  }

  private static QueryPart lockTimeout(long seconds) {
    return DSL.sql("set session lock_wait_timeout = {0}", DSL.inline(seconds));
  }
}
