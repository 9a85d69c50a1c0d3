package io.quadrille.backend.sql.internal.dialect;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.IndexOrder;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** What differs between the databases. Stateless. A default is the standard's way. */
public interface Dialect {
  /** The longest that reaching a server and logging in may take. */
  Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

  SQLDialect family();

  // Connecting

  /**
   * Checks a URL's location, and returns what the driver needs beside the user's own options.
   *
   * @throws ConfigurationException if no store can be there
   */
  Map<String, String> driverDefaults(StoreConfig config);

  /** Parameters that the driver takes and does not list. */
  default Stream<String> unlistedOptions() {
    return Stream.of();
  }

  /** Finishes a new connection of our own, given the options that the user set. */
  void setUp(Connection connection, Map<String, String> options) throws SQLException;

  /** Whether preparing a statement again is cheap, because the driver has kept it. */
  default boolean cachesStatements() {
    return true;
  }

  Failure classify(SQLException failure);

  // Creating

  /** Selects the name of each table in the current schema. */
  QueryPart tableNames();

  /** Readies a database for readers beside a writer. No transaction is under way. */
  default void allowSnapshots(Connection connection) throws SQLException {}

  /** Creates what is missing of the tables and their indexes, meta first. */
  List<QueryPart> createTables(Tables tables);

  // Transactions

  /** Makes the next transaction a snapshot, on a connection whose settings are not known. */
  Optional<QueryPart> beginSnapshot();

  /** Locks the meta row, so that the statements that follow see the latest state. */
  QueryPart beginTurn(Tables tables);

  /** Whether a cancelled statement ends its transaction, unless that has a savepoint. */
  default boolean needsSavepoint() {
    return false;
  }

  /**
   * Readies a connection for our use, before any transaction.
   *
   * @param cancelled whether a running statement must stop, for a driver that can poll
   */
  default Undo adopt(Connection connection, BooleanSupplier cancelled) throws SQLException {
    return () -> {};
  }

  /** Ends the transaction, so that the next statement begins another. */
  default void rollback(Connection connection) throws SQLException {
    connection.rollback();
  }

  /** Stops a running statement or fetch, from another thread. */
  void cancel(Connection connection, Statement statement) throws SQLException;

  // Reading

  /** Has a statement fetch its rows as they are read, about this many at a time. */
  default void stream(Statement statement, int rows) throws SQLException {
    statement.setFetchSize(rows);
  }

  /** Whether a connection can do nothing else until a streamed result has been read. */
  default boolean streamsExclusively() {
    return false;
  }

  /** The quads table, to be read through an index. */
  Table<?> quadsBy(Tables tables, IndexOrder order);

  /** The room that a list of keys takes in a statement: few sizes, so few statements. */
  default int listSize(int keys) {
    return keys <= 2 ? keys : Integer.highestOneBit(keys - 1) * 2;
  }

  /** That the columns hold one of the keys of a list of this {@link #listSize}. */
  default Condition among(List<Field<Object>> columns, int listSize, Placeholders values) {
    return listSize == 1
        ? DSL.and(columns.stream().map(column -> column.eq(values.next())).toList())
        : amongSeveral(columns, listSize, values);
  }

  /** As {@link #among}, for a list size above 1. */
  Condition amongSeveral(List<Field<Object>> columns, int listSize, Placeholders values);

  /** Adds the values for {@link #among}. There is at least one key. */
  default void bindAmong(List<List<Hash>> keys, List<Object> values) {
    for (int i = 0, size = listSize(keys.size()); i < size; i++) {
      for (Hash hash : keys.get(Math.min(i, keys.size() - 1))) {
        values.add(hash.bytes());
      }
    }
  }

  /** That the columns come after a key in their order, written so that an index can seek to it. */
  default Condition after(List<Field<Object>> columns, List<Field<Object>> key) {
    return DSL.condition("({0}) > ({1})", DSL.list(columns), DSL.list(key));
  }

  /** Where bytes first occur in other bytes, counted from 1, or 0. */
  default Field<Object> position(Field<?> part, Field<?> whole) {
    return DSL.field("position({0} in {1})", part, whole);
  }

  // Writing

  /** Deletes the quads that a condition on their primary key selects. */
  default QueryPart deleteQuads(Tables tables, Condition keys) {
    return DSL.deleteFrom(tables.quads()).where(keys);
  }

  /** Turns an insert into nodes into one that adds to the count of a node that exists. */
  default QueryPart addingRefs(QueryPart insert, Tables tables) {
    return DSL.sql(
        "{0} on conflict ({1}) do update set {2} = {3}.{2} + excluded.{2}",
        insert, Tables.HASH, Tables.REFS, tables.nodes());
  }

  /** The database's own way to insert many rows, if it has one beside the insert statement. */
  default Optional<BulkInsert> bulkInsert() {
    return Optional.empty();
  }

  /**
   * Drops the secondary indexes for {@link #createTables} to build again, if that is possible
   * within a transaction and readers do not notice.
   */
  default List<QueryPart> dropIndexes(Tables tables) {
    return List.of();
  }

  /** Refreshes the planner's statistics. */
  List<QueryPart> analyze(Tables tables);

  // Maintaining

  /**
   * Queries by which the database checks its own pages within a snapshot, holding up no one. Each
   * row is a problem, or else "ok".
   */
  default List<QueryPart> integrityChecks() {
    return List.of();
  }

  /**
   * Rewrites the tables without their dead space.
   *
   * @return false if open transactions have kept some of it from going back to the file system
   */
  boolean compact(Tables tables, Script script) throws SQLException;

  /**
   * Whether a snapshot must name the quads table as it opens, because it could not read one that
   * {@link #compact} has rewritten since.
   */
  default boolean pinsTables() {
    return false;
  }

  /** Runs statements that each commit by themselves. */
  interface Script {
    /** Returns the first value of the result, or nothing. */
    String run(QueryPart statement) throws SQLException;
  }

  /** Puts back the settings of a connection. */
  interface Undo extends AutoCloseable {
    @Override
    void close() throws SQLException;
  }

  /** Inserts rows through the driver's own interface. */
  interface BulkInsert {
    void insert(
        Connection connection,
        Table<?> table,
        List<Field<Object>> columns,
        List<@Nullable Object[]> rows)
        throws SQLException;
  }

  /** The rows {@code (?, ?), (?, ?)} of a list of keys. */
  static QueryPart rows(int width, int count, Placeholders values) {
    return DSL.list(
        Stream.generate(() -> DSL.sql("({0})", DSL.list(values.next(width))))
            .limit(count)
            .toList());
  }
}
