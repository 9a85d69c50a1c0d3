package io.quadrille.backend.sql.internal.dialect;

import static java.util.Objects.requireNonNull;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.support.IndexOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig.TransactionMode;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** SQLite in WAL mode, through sqlite-jdbc. */
final class SqliteDialect implements Dialect {
  private static final int INSTRUCTIONS_BETWEEN_POLLS = 20_000;

  /** SQLITE_OPEN_READWRITE and SQLITE_OPEN_URI, without SQLITE_OPEN_CREATE. */
  private static final int OPEN_EXISTING = 0x42;

  /** The rows of each index that are sampled, which keeps the cost of statistics constant. */
  private static final int ANALYZED_ROWS = 10_000;

  @Override
  public SQLDialect family() {
    return SQLDialect.SQLITE;
  }

  @Override
  public Map<String, String> driverDefaults(StoreConfig config) {
    checkFile(config);
    Map<String, String> defaults = new HashMap<>();
    defaults.put("synchronous", "FULL");
    // Short, because this wait cannot be interrupted. The writer tries again.
    defaults.put("busy_timeout", "500");
    defaults.put("cache_size", "-32768");
    defaults.put("journal_size_limit", Integer.toString(64 << 20));
    defaults.put("jdbc.get_generated_keys", "false");
    if (config.mode() == StoreConfig.Mode.READ_ONLY) {
      defaults.put("open_mode", Integer.toString(OPEN_EXISTING));
    }
    return defaults;
  }

  // The driver always has a transaction open, which in any other mode would hold the write lock.
  @Override
  public void setUp(Connection connection, Map<String, String> options) throws SQLException {
    connection
        .unwrap(SQLiteConnection.class)
        .getConnectionConfig()
        .setTransactionMode(TransactionMode.DEFERRED);
  }

  @Override
  public boolean cachesStatements() {
    return false;
  }

  @Override
  public Failure classify(SQLException failure) {
    SQLiteErrorCode exact = failure instanceof SQLiteException own ? own.getResultCode() : null;
    if (exact == SQLiteErrorCode.SQLITE_FULL || exact == SQLiteErrorCode.SQLITE_IOERR_WRITE) {
      return Failure.FULL;
    }
    // The WAL's index grows after a commit's frames are written, and a recovery would replay them.
    if (exact == SQLiteErrorCode.SQLITE_IOERR_SHMSIZE) {
      return Failure.FULL_IN_DOUBT;
    }
    return switch (SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xff)) {
      case SQLITE_BUSY, SQLITE_LOCKED, SQLITE_PROTOCOL -> Failure.CONTENTION;
      case SQLITE_NOTADB, SQLITE_CANTOPEN -> Failure.REFUSED;
      default -> Failure.OTHER;
    };
  }

  @Override
  public QueryPart tableNames() {
    return DSL.sql("select lower(name) from sqlite_master where type in ('table', 'view')");
  }

  @Override
  public void allowSnapshots(Connection connection) throws SQLException {
    connection.setAutoCommit(true);
    try (Statement statement = connection.createStatement();
        ResultSet mode = statement.executeQuery("pragma journal_mode = wal")) {
      if (!mode.next() || !mode.getString(1).equals("wal")) {
        throw new ConfigurationException(
            "A SQLite store needs WAL mode, and so a file on a local disk");
      }
    } finally {
      connection.setAutoCommit(false);
    }
  }

  // Nodes keep their row id: without one, a search would read the long terms that it passes.
  @Override
  public List<QueryPart> createTables(Tables tables) {
    return new Layout(tables, "blob", "blob").withSeparateIndexes(" without rowid");
  }

  @Override
  public Optional<QueryPart> beginSnapshot() {
    return Optional.empty();
  }

  // A write as the first statement of a deferred transaction locks as BEGIN IMMEDIATE does.
  @Override
  public QueryPart beginTurn(Tables tables) {
    return DSL.deleteFrom(tables.meta()).where(Tables.ID.isNull());
  }

  @Override
  public Undo adopt(Connection connection, BooleanSupplier cancelled) throws SQLException {
    SQLiteConnection own = connection.unwrap(SQLiteConnection.class);
    TransactionMode mode = own.getConnectionConfig().getTransactionMode();
    setUp(own, Map.of());
    ProgressHandler.setHandler(
        own,
        INSTRUCTIONS_BETWEEN_POLLS,
        new ProgressHandler() {
          @Override
          protected int progress() {
            return cancelled.getAsBoolean() ? 1 : 0;
          }
        });
    return () -> {
      ProgressHandler.clearHandler(own);
      own.getConnectionConfig().setTransactionMode(mode);
    };
  }

  @Override
  public void rollback(Connection connection) throws SQLException {
    try {
      connection.rollback();
    } catch (SQLException alreadyEnded) {
      // SQLite ends a transaction whose write is stopped. The driver then begins no other, and
      // every later statement would commit by itself.
      try (Statement statement = connection.createStatement()) {
        statement.execute("begin");
      }
      connection.rollback();
    }
  }

  // Polling does this. The driver's cancel would stop every open cursor of the connection.
  @Override
  public void cancel(Connection connection, Statement statement) {}

  @Override
  public Table<?> quadsBy(Tables tables, IndexOrder order) {
    Name index =
        order == IndexOrder.SPOL
            ? DSL.name("sqlite_autoindex_" + tables.quads().getName() + "_1")
            : tables.index(order);
    return DSL.table("{0} indexed by {1}", tables.quads(), index);
  }

  @Override
  public Condition amongSeveral(List<Field<Object>> columns, int listSize, Placeholders values) {
    if (columns.size() == 1) {
      return columns.get(0).in(values.next(listSize));
    }
    // Only as a subquery is a list of rows looked up in an index.
    return DSL.condition(
        "({0}) in (select * from (values {1}))",
        DSL.list(columns), Dialect.rows(columns.size(), listSize, values));
  }

  @Override
  public Field<Object> position(Field<?> part, Field<?> whole) {
    return DSL.field("instr({0}, {1})", whole, part);
  }

  @Override
  public List<QueryPart> dropIndexes(Tables tables) {
    return Tables.SECONDARY_INDEXES.stream()
        .<QueryPart>map(order -> DSL.dropIndex(tables.index(order)))
        .toList();
  }

  @Override
  public List<QueryPart> analyze(Tables tables) {
    return List.of(
        DSL.sql("pragma analysis_limit = {0}", DSL.inline(ANALYZED_ROWS)),
        DSL.sql("analyze {0}", tables.quads()),
        DSL.sql("analyze {0}", tables.nodes()));
  }

  // Of the whole file: the check of one table leaves out the free list and pages that are shared.
  @Override
  public List<QueryPart> integrityChecks() {
    return List.of(DSL.sql("pragma integrity_check"));
  }

  // The rewritten pages go to the WAL, and the checkpoint's first column says if readers hold it
  // up.
  @Override
  public boolean compact(Tables tables, Script script) throws SQLException {
    script.run(DSL.sql("vacuum"));
    return script.run(DSL.sql("pragma wal_checkpoint(truncate)")).equals("0");
  }

  private static void checkFile(StoreConfig config) {
    String location = config.location();
    if (location.isBlank() || location.contains(":memory:")) {
      throw new ConfigurationException(
          config + " names no file; write jdbc:sqlite:FILE, or memory: for a store in memory");
    }
    if (location.startsWith("file:")) {
      return;
    }
    try {
      Path file = Path.of(location).toAbsolutePath();
      if (Files.isDirectory(file)) {
        throw new ConfigurationException(config + " names a directory, and SQLite needs a file");
      }
      if (!Files.exists(file)) {
        if (config.mode() == StoreConfig.Mode.READ_ONLY) {
          throw new ConfigurationException("There is no store at " + config);
        }
        Path parent = requireNonNull(file.getParent());
        if (!Files.isDirectory(parent)) {
          Files.createDirectories(parent);
        }
      }
    } catch (IOException | InvalidPathException e) {
      throw new ConfigurationException("Cannot create " + config + ": " + e, e);
    }
  }
}
