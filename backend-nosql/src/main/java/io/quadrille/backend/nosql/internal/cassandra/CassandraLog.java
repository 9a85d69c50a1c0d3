package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.record.Log;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table {@code log}, with a partition for each record. */
final class CassandraLog implements Log {
  private static final String WHERE_KEY = " WHERE entry = ? AND attempt = ? AND part = ?";

  private final Calls calls;

  CassandraLog(Calls calls) {
    this.calls = calls;
  }

  @Override
  public void put(Key key, byte[] value) {
    String update = "UPDATE #.log SET value = ?" + WHERE_KEY;
    calls.run(
        calls
            .bind(update, ByteBuffer.wrap(value), key.entry(), key.attempt(), key.part())
            .setQueryTimestamp(key.entry()));
  }

  @Override
  public byte @Nullable [] get(Key key) {
    Row row = calls.run(at(key, "SELECT value FROM #.log")).one();
    return row == null ? null : Columns.bytes(row, 0);
  }

  @Override
  public void delete(List<Key> keys) {
    Writes deletes = new Writes(calls, keys.stream().mapToLong(Key::entry).max().orElseThrow());
    keys.forEach(key -> deletes.add(at(key, "DELETE FROM #.log")));
    deletes.run();
  }

  @Override
  public Cursor<Key> keys() {
    return Reads.of(
        calls,
        List.of(calls.bind("SELECT entry, attempt, part FROM #.log")),
        row -> new Key(row.getLong(0), row.getLong(1), row.getLong(2)));
  }

  private BoundStatement at(Key key, String cql) {
    return calls.bind(cql + WHERE_KEY, key.entry(), key.attempt(), key.part());
  }
}
