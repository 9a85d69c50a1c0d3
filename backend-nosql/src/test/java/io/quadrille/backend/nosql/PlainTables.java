package io.quadrille.backend.nosql;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.cql.SimpleStatement;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.spi.support.TermCodec;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * The baseline for {@link Scaling}: a graph as one would keep it by hand, in a table of out-edges
 * and one of in-edges, with the terms in the rows. It has no transactions, snapshots or counts.
 */
final class PlainTables {
  static final String KEYSPACE = "plain";

  private static final int IN_FLIGHT = 128;

  private final CqlSession session;
  private final List<PreparedStatement> inserts = new ArrayList<>();
  private final PreparedStatement hop;

  PlainTables(CqlSession session) {
    this.session = session;
    for (String table : List.of("edges_out", "edges_in")) {
      inserts.add(
          prepare("INSERT INTO %s.%s (s, p, o) VALUES (?, ?, ?)".formatted(KEYSPACE, table)));
    }
    hop = prepare("SELECT o FROM " + KEYSPACE + ".edges_out WHERE s = ? AND p = ?");
  }

  /** To be called well before the tables are used, since nodes learn of them one by one. */
  static void create(CqlSession session, int replication) {
    session.execute(
        "CREATE KEYSPACE %s WITH replication = {'class': 'NetworkTopologyStrategy', 'replication_factor': %d}"
            .formatted(KEYSPACE, replication));
    String create = "CREATE TABLE %s.%s (s blob, p blob, o blob, PRIMARY KEY (%s))";
    session.execute(create.formatted(KEYSPACE, "edges_out", "s, p, o"));
    session.execute(create.formatted(KEYSPACE, "edges_in", "o, p, s"));
  }

  void add(List<Quad> quads) {
    run(
        quads.stream()
            .flatMap(
                quad ->
                    inserts.stream()
                        .map(
                            insert ->
                                insert.bind(
                                    blob(quad.subject()),
                                    blob(quad.predicate()),
                                    blob(quad.object())))));
  }

  /** The number of edges with a predicate that leave some nodes, each of which has few. */
  long hop(List<Term> nodes, Term predicate) {
    return run(nodes.stream().map(node -> hop.bind(blob(node), blob(predicate))));
  }

  private long run(Stream<BoundStatement> statements) {
    Deque<CompletableFuture<AsyncResultSet>> sent = new ArrayDeque<>();
    AtomicLong rows = new AtomicLong();
    statements.forEachOrdered(
        statement -> {
          if (sent.size() == IN_FLIGHT) {
            rows.addAndGet(sent.remove().join().remaining());
          }
          sent.add(session.executeAsync(statement).toCompletableFuture());
        });
    sent.forEach(answer -> rows.addAndGet(answer.join().remaining()));
    return rows.get();
  }

  private PreparedStatement prepare(String cql) {
    return session.prepare(
        SimpleStatement.newInstance(cql)
            .setConsistencyLevel(ConsistencyLevel.QUORUM)
            .setIdempotent(true));
  }

  private static ByteBuffer blob(Term term) {
    return ByteBuffer.wrap(TermCodec.encode(term));
  }
}
