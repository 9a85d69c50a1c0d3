package io.quadrille.backend.nosql.internal.cassandra;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.cql.BatchStatement;
import com.datastax.oss.driver.api.core.cql.BatchType;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.Statement;
import io.quadrille.backend.nosql.internal.record.Batches;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes with one timestamp, sent as unlogged batches. A batch has one partition, or a few on the
 * same nodes, and stays below the sizes at which Cassandra warns.
 */
final class Writes {
  private static final int WIDEST = 32;
  private static final int MOST_ROWS = 256;
  private static final int MOST_PARTITIONS = 10;
  private static final int MOST_MIXED_BYTES = 5000;

  /** About what Cassandra counts for a row beside its values. */
  private static final int ROW_BYTES = 100;

  private final Calls calls;
  private final long timestamp;
  private final Map<ByteBuffer, List<BoundStatement>> partitions = new HashMap<>();
  private final Deque<Calls.Sent> sent = new ArrayDeque<>();

  Writes(Calls calls, long timestamp) {
    this.calls = calls;
    this.timestamp = timestamp;
  }

  void add(BoundStatement write) {
    partitions.computeIfAbsent(write.getRoutingKey(), key -> new ArrayList<>()).add(write);
  }

  /** Returns once a quorum has every write. */
  void run() {
    for (List<ByteBuffer> neighbours : calls.byReplicas(partitions.keySet(), key -> key)) {
      sendTogether(neighbours);
    }
    sent.forEach(calls::await);
  }

  private void sendTogether(List<ByteBuffer> keys) {
    List<BoundStatement> batch = new ArrayList<>();
    int count = 0;
    long bytes = 0;
    for (ByteBuffer key : keys) {
      List<BoundStatement> rows = requireNonNull(partitions.get(key));
      long more = rows.stream().mapToLong(Writes::bytes).sum();
      if (count == MOST_PARTITIONS || bytes + more > MOST_MIXED_BYTES) {
        send(batch);
        batch = new ArrayList<>();
        count = 0;
        bytes = 0;
      }
      batch.addAll(rows);
      count++;
      bytes += more;
    }
    send(batch);
  }

  private void send(List<BoundStatement> writes) {
    for (List<BoundStatement> part : Batches.of(writes, MOST_ROWS)) {
      if (sent.size() == WIDEST) {
        calls.await(sent.remove());
      }
      Statement<?> statement =
          part.size() == 1
              ? part.get(0)
              : calls.configure(BatchStatement.newInstance(BatchType.UNLOGGED).addAll(part));
      sent.add(calls.send(statement.setQueryTimestamp(timestamp)));
    }
  }

  private static long bytes(BoundStatement write) {
    long bytes = ROW_BYTES;
    for (ByteBuffer value : write.getValues()) {
      bytes += value == null ? 0 : value.remaining();
    }
    return bytes;
  }
}
