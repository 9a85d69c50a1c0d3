package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.Nodes;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table {@code nodes}, with a partition for each. A row with only a term is a placeholder. */
final class CassandraNodes implements Nodes {
  private static final int KEYS_PER_QUERY = 16;
  private static final String TALLY = "hash, " + Columns.STATE + ", placed";

  private final Calls calls;

  CassandraNodes(Calls calls) {
    this.calls = calls;
  }

  @Override
  public List<Tally<Hash>> find(List<Hash> keys) {
    return Reads.of(calls, select(TALLY, keys), CassandraNodes::tally).toList();
  }

  @Override
  public Cursor<Tally<Hash>> all() {
    return Reads.of(
        calls, List.of(calls.bind("SELECT " + TALLY + " FROM #.nodes")), CassandraNodes::tally);
  }

  @Override
  public void write(long entry, List<Tally<Hash>> tallies) {
    String insert = "INSERT INTO #.nodes (" + TALLY + ") VALUES (?, ?, ?, ?, ?)";
    Writes writes = new Writes(calls, entry);
    for (Tally<Hash> node : tallies) {
      writes.add(
          calls.bind(
              insert,
              Columns.blob(node.key()),
              node.entry(),
              node.added(),
              node.deleted(),
              Columns.list(node.places())));
    }
    writes.run();
  }

  @Override
  public void purge(long entry, List<Tally<Hash>> tallies) {
    Writes deletes = new Writes(calls, entry);
    for (Tally<Hash> node : tallies) {
      deletes.add(calls.bind("DELETE FROM #.nodes WHERE hash = ?", Columns.blob(node.key())));
    }
    deletes.run();
  }

  @Override
  public Map<Hash, Long> reserve(long entry, Map<Hash, byte[]> terms) {
    Writes writes = new Writes(calls, entry);
    terms.forEach(
        (node, term) ->
            writes.add(
                calls.bind(
                    term.length <= SHORT_TERM_BYTES
                        ? "UPDATE #.nodes SET term = ? WHERE hash = ?"
                        : "UPDATE #.nodes SET long_term = ? WHERE hash = ?",
                    ByteBuffer.wrap(term),
                    Columns.blob(node))));
    writes.run();
    return Map.of();
  }

  @Override
  public Map<Hash, byte[]> shortTerms(List<Hash> hashes) {
    return terms("term", hashes);
  }

  @Override
  public byte @Nullable [] longTerm(Hash hash) {
    return terms("long_term", List.of(hash)).get(hash);
  }

  private Map<Hash, byte[]> terms(String column, List<Hash> hashes) {
    Map<Hash, byte[]> terms = new HashMap<>();
    for (Row row : Reads.of(calls, select("hash, " + column, hashes), row -> row).toList()) {
      byte[] term = Columns.bytes(row, 1);
      if (term != null) {
        terms.put(Columns.hash(row, 0), term);
      }
    }
    return terms;
  }

  private List<BoundStatement> select(String columns, List<Hash> hashes) {
    String select = "SELECT " + columns + " FROM #.nodes WHERE hash IN ?";
    return calls.byReplicas(hashes.stream().map(Columns::blob).toList(), key -> key).stream()
        .flatMap(neighbours -> Batches.of(neighbours, KEYS_PER_QUERY).stream())
        .map(keys -> calls.bind(select, keys).setRoutingKey(keys.get(0)))
        .toList();
  }

  private static Tally<Hash> tally(Row row) {
    return Columns.tally(Columns.hash(row, 0), row, 1, Columns.places(row, 4));
  }
}
