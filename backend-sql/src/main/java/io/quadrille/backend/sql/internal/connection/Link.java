package io.quadrille.backend.sql.internal.connection;

import static java.util.Objects.requireNonNull;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.StorageException;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Failure;
import io.quadrille.backend.sql.internal.dialect.Sql;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Meta;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jooq.QueryPart;
import org.jspecify.annotations.Nullable;

/**
 * A connection and its current transaction. Thread-safe: calls take turns.
 *
 * <p>A statement that we cancelled fails its caller alone. After any other failure the database may
 * have ended the transaction, so every call fails until it is rolled back; reading on could show a
 * later state.
 */
public final class Link implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Link.class.getName());
  private static final long LOCK_POLL_MILLIS = 20;

  /** Makes a value of a result's current row. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Work on the connection that has no statement of ours. */
  public interface DriverCall {
    void run(Connection connection) throws SQLException;
  }

  interface Work<T> {
    T run() throws SQLException;
  }

  private final Connections source;
  private final Dialect dialect;
  private final Connection connection;
  private final StatementCache cache;
  private final Dialect.Undo adoption;
  private final boolean wasAutoCommit;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Set<HashStream> streams = ConcurrentHashMap.newKeySet();
  private final Queue<Runnable> cleanUps = new ConcurrentLinkedQueue<>();

  private final Cancellation cancellation;
  private volatile @Nullable SQLException failure;
  private boolean hasSavepoint;
  private boolean closed;

  Link(Connections source, Connection connection) throws SQLException {
    this.source = source;
    this.dialect = source.statements().dialect();
    this.connection = connection;
    this.cache = source.cacheOf(connection);

    this.cancellation = new Cancellation(source.watchdog(), dialect, connection);
    this.adoption = dialect.adopt(connection, cancellation::wasRequested);
    this.wasAutoCommit = connection.getAutoCommit();
    if (wasAutoCommit) {
      connection.setAutoCommit(false);
    }
  }

  public Statements statements() {
    return source.statements();
  }

  /** Begins a transaction that sees one state, and fixes that state by reading the meta row. */
  public Meta beginSnapshot(Caller caller) {
    if (!source.areOwn() && !dialect.needsSavepoint() && dialect.beginSnapshot().isPresent()) {
      execute(caller, statements().of(Control.BEGIN_SNAPSHOT), List.of());
    }
    Meta meta = readMeta(caller, Control.OPEN_SNAPSHOT);
    hasSavepoint = dialect.needsSavepoint();
    return meta;
  }

  /** Reads the meta row as the current transaction sees it. */
  public Meta readMeta(Caller caller) {
    return readMeta(caller, Control.READ_META);
  }

  /** Runs a query whose result is known to be small. */
  public <T> List<T> list(Caller caller, Sql sql, List<?> values, RowReader<T> reader) {
    return run(
        caller,
        sql,
        values,
        statement -> {
          List<T> results = new ArrayList<>();
          try (ResultSet rows = firstRows(statement)) {
            while (rows.next()) {
              results.add(reader.read(rows));
            }
          }
          return results;
        });
  }

  public void execute(Caller caller, Sql sql, List<?> values) {
    run(
        caller,
        sql,
        values,
        statement -> {
          try (ResultSet unread = statement.getResultSet()) {
            return unread == null;
          }
        });
  }

  /** Runs statements that are too rare to keep rendered. */
  public void executeAll(Caller caller, List<QueryPart> rare) {
    rare.forEach(statement -> execute(caller, statements().render(statement), List.of()));
  }

  /** Runs a query of any size whose columns are hashes, when its first page is asked for. */
  public HashStream stream(Caller caller, Sql sql, List<?> values, int width) {
    return new HashStream(this, caller, sql, values, width);
  }

  public void call(Caller caller, DriverCall call) {
    inTurn(
        caller,
        () -> {
          clearWay(caller);
          call.run(connection);
          return true;
        });
  }

  /** Commits, and cannot be stopped. */
  public void commit() {
    turn.lock();
    try {
      checkUsable();
      connection.commit();
    } catch (SQLException e) {
      failure = e;
      throw source.explain("commit to", e);
    } finally {
      turn.unlock();
    }
  }

  /** Ends the transaction and its streams, and says whether the connection is fit for another. */
  public boolean rollback() {
    turn.lock();
    try {
      endTransaction();
      boolean fit = failure().map(Failure::isRace).orElse(true);
      failure = fit ? null : failure;
      return fit;
    } catch (SQLException e) {
      LOG.log(System.Logger.Level.DEBUG, "A connection that cannot roll back is dropped", e);
      return false;
    } finally {
      turn.unlock();
    }
  }

  /** Whether a new caller could run a statement now, without waiting or spooling. */
  public boolean isFree() {
    return !turn.isLocked() && isUnobstructed();
  }

  /** Whether the connection is still there. One that is in use is taken to be. */
  public boolean answers() {
    if (isFree() && turn.tryLock()) {
      try {
        if (isUnobstructed() && !connection.isValid((int) Dialect.CONNECT_TIMEOUT.toSeconds())) {
          failure = new SQLException("The connection is lost", "08006");
        }
      } catch (SQLException e) {
        failure = e;
      } finally {
        turn.unlock();
      }
    }
    return failure == null;
  }

  /** What has spoiled this transaction, if anything. */
  public Optional<Failure> failure() {
    return Optional.ofNullable(failure).map(dialect::classify);
  }

  /** Rolls back and gives the connection up. It never throws: no answer depends on it. */
  @Override
  public void close() {
    turn.lock();
    try {
      if (!closed) {
        closed = true;
        release();
      }
    } catch (SQLException e) {
      LOG.log(System.Logger.Level.DEBUG, "A connection did not close cleanly", e);
    } finally {

      turn.unlock();
    }
  }

  /** Runs work with the connection to itself, and turns its failure into the caller's. */
  <T> T inTurn(Caller caller, Work<T> work) {
    awaitTurn(caller);
    try {
      runCleanUps();
      caller.check();
      checkUsable();
      return work.run();
    } catch (SQLException e) {
      if (!cancellation.wasRequested() || !recoverFromCancel()) {
        failure = e;
      }
      caller.check();
      throw source.explain("use", e);
    } finally {
      cancellation.reset();
      turn.unlock();
    }
  }

  /** Runs the statement's work under the watchdog. The calling thread has the turn. */
  <T> T watched(Caller caller, Statement statement, Work<T> work) throws SQLException {
    Thread thread = Thread.currentThread();
    return cancellation.watch(statement, () -> caller.mustStop(thread), work);
  }

  /** Readies the connection for a new statement. The calling thread has the turn. */
  PreparedStatement prepare(Caller caller, Sql sql, List<?> values) throws SQLException {
    clearWay(caller);
    PreparedStatement statement = cache.take(sql);
    sql.bind(statement, values);
    return statement;
  }

  void finish(Sql sql, PreparedStatement statement) throws SQLException {
    cache.giveBack(sql, statement);
  }

  /** Notes a stream that stays open between turns. */
  void suspend(HashStream stream) throws SQLException {
    if (streams.add(stream) && hasSavepoint) {
      // Going back to a savepoint closes the cursors that were opened after it.
      control(Control.MOVE_SAVEPOINT);
    }
  }

  void forget(HashStream stream) {
    streams.remove(stream);
  }

  /** Runs the clean-up of a stream now or, rather than wait for another's turn, before the next. */
  void tidy(Runnable cleanUp) {
    if (turn.isHeldByCurrentThread()) {
      cleanUp.run();
      return;
    }
    cleanUps.add(cleanUp);
    if (turn.tryLock()) {
      try {
        runCleanUps();
      } finally {
        turn.unlock();
      }
    }
  }

  /** Closes a statement whose remaining rows nobody wants. */
  void abandon(Statement statement, @Nullable ResultSet rows) {
    try (statement) {
      // A driver that streams exclusively reads the rest first, unless it is cancelled.
      cancellation.watch(
          statement,
          dialect::streamsExclusively,
          () -> {
            if (rows != null) {
              rows.close();
            }
            return true;
          });
    } catch (SQLException e) {
      if (!cancellation.wasRequested() && failure == null) {
        failure = e;
      }
    }
  }

  private interface Outcome<T> {
    T of(Statement executed) throws SQLException;
  }

  private <T> T run(Caller caller, Sql sql, List<?> values, Outcome<T> outcome) {
    return inTurn(
        caller,
        () -> {
          PreparedStatement statement = prepare(caller, sql, values);
          T result;
          try {
            result =
                watched(
                    caller,
                    statement,
                    () -> {
                      statement.execute();
                      return outcome.of(statement);
                    });
          } catch (SQLException | RuntimeException e) {
            try (statement) {
              throw e;
            }
          }
          finish(sql, statement);
          return result;
        });
  }

  private Meta readMeta(Caller caller, Control statement) {
    return list(caller, statements().of(statement), List.of(), Meta::read).stream()
        .findFirst()
        .orElseThrow(() -> new StorageException(source.name() + " is damaged: meta has no row"));
  }

  private void awaitTurn(Caller caller) {
    try {
      while (!turn.tryLock(LOCK_POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        caller.check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      AbortedException.throwIfInterrupted();
    }
  }

  private void checkUsable() {
    if (closed) {
      throw new ClosedException("The store is closed");
    }
    SQLException earlier = failure;
    if (earlier != null) {
      throw source.explain("go on using", earlier);
    }
  }

  private void clearWay(Caller caller) throws SQLException {
    if (dialect.streamsExclusively()) {
      for (HashStream stream : List.copyOf(streams)) {
        stream.spool(caller);
      }
    }
  }

  private boolean recoverFromCancel() {
    if (!hasSavepoint) {
      return !dialect.needsSavepoint();
    }
    try {
      control(Control.BACK_TO_SAVEPOINT);
      return true;
    } catch (SQLException e) {
      LOG.log(System.Logger.Level.DEBUG, "A transaction did not survive a cancellation", e);
      return false;
    }
  }

  private void control(Control control) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(statements().of(control).text());
    }
  }

  private boolean isUnobstructed() {
    return streams.isEmpty() || !dialect.streamsExclusively();
  }

  private void runCleanUps() {
    for (Runnable cleanUp = cleanUps.poll(); cleanUp != null; cleanUp = cleanUps.poll()) {
      cleanUp.run();
      cancellation.reset();
    }
  }

  private void endTransaction() throws SQLException {
    runCleanUps();
    List.copyOf(streams).forEach(HashStream::close);
    cancellation.reset();
    dialect.rollback(connection);
    hasSavepoint = false;
  }

  private void release() throws SQLException {
    try (connection) {
      try {
        endTransaction();
      } catch (SQLException | RuntimeException e) {
        // Restoring auto-commit, here or in a pool, would commit what is left of a failed write.
        source.destroy(connection);
        throw e;
      }
      if (!source.areOwn()) {
        connection.setAutoCommit(wasAutoCommit);
        adoption.close();
      }
    }
  }

  /** The rows of a statement that may be several, of which the first need not be a query. */
  private static ResultSet firstRows(Statement executed) throws SQLException {
    ResultSet rows = executed.getResultSet();
    return rows == null && executed.getMoreResults()
        ? executed.getResultSet()
        : requireNonNull(rows);
  }
}
