package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.SimpleStatement;
import com.datastax.oss.driver.api.core.metadata.Node;
import com.datastax.oss.driver.api.core.servererrors.UnavailableException;
import io.quadrille.StorageException;
import io.quadrille.spi.support.Backoff;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The keyspace and its tables. Each table has a comment that marks it as a store's. */
final class Schema {
  private static final String MARK = "quadrille";
  private static final int USUAL_REPLICATION = 3;

  /** Log and history do no harm if they come back, so their many tombstones may go early. */
  private static final String BRIEF_GRACE = " AND gc_grace_seconds = 10800";

  private static final String STATE = "entry bigint, added bigint, deleted bigint, ";
  private static final String QUAD =
      "subject blob, predicate blob, object blob, label blob, "
          + STATE
          + "buckets frozen<list<bigint>>, ";

  private final Calls calls;
  private final int replication;

  Schema(Calls calls, int replication) {
    this.calls = calls;
    this.replication = replication;
  }

  /** The tables in the keyspace, and whether each is a store's. */
  Map<String, Boolean> tables() {
    BoundStatement query =
        calls
            .bind(
                "SELECT table_name, comment FROM system_schema.tables WHERE keyspace_name = ?",
                calls.keyspace().asInternal())
            .setConsistencyLevel(ConsistencyLevel.ONE);
    Map<String, Boolean> tables = new TreeMap<>();
    Reads.of(calls, List.of(query), row -> row)
        .forEachRemaining(row -> tables.put(row.getString(0), MARK.equals(row.getString(1))));
    return tables;
  }

  void createMissing() {
    Set<String> present = tables().keySet();
    if (!hasKeyspace()) {
      define("CREATE KEYSPACE IF NOT EXISTS # WITH replication = " + replicas());
    }
    definitions()
        .forEach(
            (table, columns) -> {
              if (!present.contains(table)) {
                define(
                    "CREATE TABLE IF NOT EXISTS #.%s (%s) WITH comment = '%s'%s"
                        .formatted(
                            table,
                            columns,
                            MARK,
                            table.equals("log") || table.equals("history") ? BRIEF_GRACE : ""));
              }
            });
    for (Node node : calls.cluster().getNodes().values()) {
      definitions().keySet().forEach(table -> awaitTable(node, table));
    }
  }

  /** Nodes can report one schema while some of them still refuse statements on the new tables. */
  private void awaitTable(Node node, String table) {
    SimpleStatement probe = calls.simple("SELECT * FROM #." + table + " LIMIT 1").setNode(node);
    for (Backoff backoff = new Backoff(); node.getOpenConnections() > 0; ) {
      try {
        calls.run(probe);
        return;
      } catch (StorageException notYet) {
        if (notYet.getCause() != null
            && Calls.rootOf(notYet.getCause()) instanceof UnavailableException) {
          throw notYet;
        }
        backoff.pauseOrThrow(notYet);
      }
    }
  }

  private static Map<String, String> definitions() {
    Map<String, String> tables = new LinkedHashMap<>();
    tables.put("meta", "name text PRIMARY KEY, revision bigint, fields frozen<map<text, bigint>>");
    tables.put(
        "log",
        "entry bigint, attempt bigint, part bigint, value blob, PRIMARY KEY ((entry, attempt, part))");
    tables.put(
        "history",
        "id blob, epoch bigint, until bigint, since bigint, count bigint, PRIMARY KEY ((id, epoch), until)");
    tables.put(
        "nodes",
        "hash blob PRIMARY KEY, "
            + STATE
            + "placed frozen<list<bigint>>, term blob, long_term blob");
    tables.put("predicates", "predicate blob PRIMARY KEY");
    tables.put("spilled_quads", QUAD + "PRIMARY KEY ((subject, predicate, object, label))");
    for (Index index : Index.values()) {
      tables.put(
          index.table(),
          QUAD
              + "bucket bigint, more set<bigint>, PRIMARY KEY ((%s, bucket), %s)"
                  .formatted(index.leadColumn(), index.clusteringColumns(Index.CLUSTERING)));
    }
    return tables;
  }

  private boolean hasKeyspace() {
    SimpleStatement query =
        calls.simple(
            "SELECT keyspace_name FROM system_schema.keyspaces WHERE keyspace_name = ?",
            calls.keyspace().asInternal());
    return calls.run(query.setConsistencyLevel(ConsistencyLevel.ONE)).one() != null;
  }

  private String replicas() {
    Map<String, Long> nodes =
        calls.cluster().getNodes().values().stream()
            .map(Node::getDatacenter)
            .filter(Objects::nonNull)
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    long fewest = nodes.values().stream().min(Long::compare).orElse(1L);
    return "{'class': 'NetworkTopologyStrategy', 'replication_factor': %d}"
        .formatted(replication > 0 ? replication : Math.min(USUAL_REPLICATION, fewest));
  }

  private void define(String cql) {
    if (!calls.run(calls.simple(cql)).getExecutionInfo().isSchemaInAgreement()) {
      throw new StorageException(
          "The nodes of " + calls.name() + " did not agree on the new tables in time; try again");
    }
  }
}
