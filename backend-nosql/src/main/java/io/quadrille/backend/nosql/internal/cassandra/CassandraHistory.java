package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.History;
import io.quadrille.spi.support.Hash;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The table {@code history}. A record's spans are partitioned by the epoch in which they end. */
final class CassandraHistory implements History {
  private static final long ENTRIES_PER_EPOCH = 32_768;

  private final Calls calls;

  CassandraHistory(Calls calls) {
    this.calls = calls;
  }

  @Override
  public void add(List<Span> spans) {
    String insert = "INSERT INTO #.history (id, epoch, until, since, count) VALUES (?, ?, ?, ?, ?)";
    long until = spans.get(0).until();
    Writes writes = new Writes(calls, until);
    for (Span span : spans) {
      writes.add(
          calls.bind(
              insert, Columns.blob(span.id()), epoch(until), until, span.since(), span.count()));
    }
    writes.run();
  }

  /** If any span covers the entry, the first to end after it does. */
  @Override
  public List<Span> covering(long entry, Map<Hash, Long> lastMoves) {
    String select =
        "SELECT id, since, until, count FROM #.history WHERE id = ? AND epoch = ? AND until > ? LIMIT 1";
    List<BoundStatement> queries = new ArrayList<>();
    lastMoves.forEach(
        (id, lastMove) -> {
          for (long epoch = epoch(entry + 1); epoch <= epoch(lastMove); epoch++) {
            queries.add(calls.bind(select, Columns.blob(id), epoch, entry));
          }
        });
    return Reads.of(calls, queries, CassandraHistory::span).toList().stream()
        .filter(span -> span.covers(entry))
        .toList();
  }

  /** A span's timestamp is its end, so deleting a partition as of the floor spares later ones. */
  @Override
  public void dropBelow(long floor) {
    BoundStatement oldest =
        calls.bind("SELECT id, since, until, count FROM #.history PER PARTITION LIMIT 1");
    String delete = "DELETE FROM #.history WHERE id = ? AND epoch = ?";
    Batches.forEach(
        Reads.of(calls, List.of(oldest), CassandraHistory::span),
        span -> span.until() <= floor,
        spans -> {
          Writes deletes = new Writes(calls, floor);
          spans.forEach(
              span ->
                  deletes.add(calls.bind(delete, Columns.blob(span.id()), epoch(span.until()))));
          deletes.run();
        });
  }

  private static Span span(Row row) {
    return new Span(Columns.hash(row, 0), row.getLong(1), row.getLong(2), row.getLong(3));
  }

  private static long epoch(long entry) {
    return entry / ENTRIES_PER_EPOCH;
  }
}
