package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.Horizon;
import io.quadrille.backend.nosql.internal.record.Meta;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table {@code meta}. Its head is written only by lightweight transactions. */
final class CassandraMeta implements Meta {
  private static final String HEAD = "head";
  private static final String HORIZON = "horizon";

  private final Calls calls;
  private final Schema schema;

  CassandraMeta(Calls calls, Schema schema) {
    this.calls = calls;
    this.schema = schema;
  }

  @Override
  public @Nullable Head inspect() {
    Map<String, Boolean> tables = schema.tables();
    // Asked before the head, since another client may be creating the store and writing to it.
    boolean hasNodes =
        tables.getOrDefault("nodes", false) && read(HEAD, tables) == null && hasNodes();
    Map<String, Long> head = read(HEAD, tables);
    if (head != null) {
      return Head.of(head);
    }
    tables.forEach(
        (table, ours) -> {
          if (!ours) {
            throw new ConfigurationException(
                "%s has a table \"%s\" that is not part of a Quadrille store, and was left untouched. A store needs a keyspace of its own"
                    .formatted(calls.name(), table));
          }
        });
    if (hasNodes) {
      throw new ConfigurationException(calls.name() + " is damaged: it has nodes, and no head");
    }
    return null;
  }

  @Override
  public boolean create(Head first) {
    schema.createMissing();
    advance(first.outcome());
    String insert = "INSERT INTO #.meta (name, revision, fields) VALUES (?, ?, ?) IF NOT EXISTS";
    return calls.run(calls.bind(insert, HEAD, first.revision(), first.fields())).wasApplied();
  }

  @Override
  public Head head() {
    return Head.of(require(HEAD, ConsistencyLevel.QUORUM));
  }

  @Override
  public Head settledHead() {
    return Head.of(require(HEAD, ConsistencyLevel.SERIAL));
  }

  @Override
  public boolean swapHead(long revision, Head next) {
    BoundStatement swap =
        calls.bind(
            "UPDATE #.meta SET revision = ?, fields = ? WHERE name = ? IF revision = ?",
            next.revision(),
            next.fields(),
            HEAD,
            revision);
    // Sent twice, a swap that was made comes back as refused. Some failures are retried regardless.
    AsyncResultSet answer = calls.run(swap.setIdempotent(false));
    if (!answer.wasApplied() && !answer.getExecutionInfo().getErrors().isEmpty()) {
      throw new StorageException(
          "A call to " + calls.name() + " failed on one node",
          answer.getExecutionInfo().getErrors().get(0).getValue());
    }
    return answer.wasApplied();
  }

  @Override
  public Horizon horizon() {
    return Horizon.of(require(HORIZON, ConsistencyLevel.QUORUM));
  }

  @Override
  public void advance(Horizon horizon) {
    String insert = "INSERT INTO #.meta (name, fields) VALUES (?, ?)";
    calls.run(calls.bind(insert, HORIZON, horizon.fields()).setQueryTimestamp(horizon.entry()));
  }

  private boolean hasNodes() {
    return calls.run(calls.simple("SELECT hash FROM #.nodes LIMIT 1")).one() != null;
  }

  private @Nullable Map<String, Long> read(String name, Map<String, Boolean> tables) {
    return tables.getOrDefault("meta", false) ? read(name, ConsistencyLevel.QUORUM) : null;
  }

  private @Nullable Map<String, Long> read(String name, ConsistencyLevel level) {
    BoundStatement query = calls.bind("SELECT fields FROM #.meta WHERE name = ?", name);
    Row row = calls.run(query.setConsistencyLevel(level)).one();
    return row == null ? null : Columns.fields(row, 0);
  }

  private Map<String, Long> require(String name, ConsistencyLevel level) {
    Map<String, Long> fields = read(name, level);
    if (fields == null) {
      throw new StorageException(calls.name() + " has lost its " + name);
    }
    return fields;
  }
}
