package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.record.Places;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Quads;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The records of quads: a row in each {@link Index}, and for a quad beyond its subject's first
 * bucket one in {@code spilled_quads}, so that finding it by key never means trying every bucket.
 */
final class CassandraQuads implements Quads {
  static final String WHERE_QUAD =
      " WHERE subject = ? AND predicate = ? AND object = ? AND label = ?";

  private static final String COLUMNS = "subject, predicate, object, label, " + Columns.STATE;

  private final Calls calls;
  private final QuadReads reads;

  CassandraQuads(Calls calls) {
    this.calls = calls;
    this.reads = new QuadReads(calls);
  }

  static List<Object> blobs(QuadKey quad) {
    List<Object> values = new ArrayList<>();
    Position.ALL.forEach(position -> values.add(Columns.blob(quad.at(position))));
    return values;
  }

  @Override
  public List<Tally<QuadKey>> find(List<QuadKey> keys) {
    return reads.find(keys);
  }

  @Override
  public Cursor<Tally<QuadKey>> all() {
    return reads.all();
  }

  @Override
  public Cursor<Tally<QuadKey>> scan(Selection selection) {
    if (selection.isExact()) {
      return Cursor.of(reads.find(selection.probes()).iterator());
    }
    return Index.serving(selection)
        .map(index -> reads.scan(index, selection))
        .orElseGet(reads::all);
  }

  /** Timestamps do what incarnations would. */
  @Override
  public Map<QuadKey, Long> reserve(List<QuadKey> keys) {
    return Map.of();
  }

  /** Lists each bucket again, so that its listing is as late as its latest row. */
  @Override
  public void write(long entry, List<Tally<QuadKey>> tallies) {
    Writes writes = new Writes(calls, entry);
    Set<Bucket> used = new HashSet<>();
    for (Index index : Index.values()) {
      PreparedStatement insert =
          calls.prepare(
              "INSERT INTO #.%s (%s, bucket, buckets) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"
                  .formatted(index.table(), COLUMNS));
      for (Tally<QuadKey> quad : heldBy(index, tallies)) {
        Bucket bucket = Bucket.of(index, quad);
        List<Object> values = row(quad);
        values.add(bucket.number());
        // Only writers need the buckets, and they read by subject. A value left unset costs
        // nothing.
        if (index == Index.BY_SUBJECT && !quad.places().equals(Places.ZERO)) {
          values.add(Columns.list(quad.places()));
        }
        writes.add(insert.bind(values.toArray()));
        while (bucket != null && used.add(bucket)) {
          bucket.listing(calls).ifPresent(writes::add);
          bucket = bucket.parent().orElse(null);
        }
      }
    }
    String spill =
        "INSERT INTO #.spilled_quads (" + COLUMNS + ", buckets) VALUES (?, ?, ?, ?, ?, ?, ?, ?)";
    for (Tally<QuadKey> quad : spilled(tallies)) {
      List<Object> values = row(quad);
      values.add(Columns.list(quad.places()));
      writes.add(calls.bind(spill, values.toArray()));
    }
    writes.run();
  }

  @Override
  public void purge(long entry, List<Tally<QuadKey>> tallies) {
    Writes deletes = new Writes(calls, entry);
    Set<Bucket> thinned = new HashSet<>();
    for (Index index : Index.values()) {
      String delete = "DELETE FROM #." + index.table() + WHERE_QUAD + " AND bucket = ?";
      for (Tally<QuadKey> quad : heldBy(index, tallies)) {
        Bucket bucket = Bucket.of(index, quad);
        List<Object> values = blobs(quad.key());
        values.add(bucket.number());
        deletes.add(calls.bind(delete, values.toArray()));
        thinned.add(bucket);
      }
    }
    for (Tally<QuadKey> quad : spilled(tallies)) {
      deletes.add(
          calls.bind("DELETE FROM #.spilled_quads" + WHERE_QUAD, blobs(quad.key()).toArray()));
    }
    deletes.run();
    dropEmpty(entry, thinned);
  }

  /**
   * Takes emptied buckets off their lists, and deletes their partitions, whose tombstones would add
   * up if the node came back. Later rows and listings have later timestamps, so this is safe
   * however late it runs.
   */
  private void dropEmpty(long entry, Set<Bucket> buckets) {
    IdentityHashMap<BoundStatement, Bucket> empty = new IdentityHashMap<>();
    buckets.forEach(bucket -> empty.put(bucket.anyRow(calls), bucket));
    new Reads<>(calls, List.copyOf(empty.keySet()), (row, source, further) -> source)
        .forEachRemaining(empty::remove);
    Writes deletes = new Writes(calls, entry);
    Set<Bucket> parents = new HashSet<>();
    for (Bucket bucket : empty.values()) {
      deletes.add(bucket.deletion(calls));
      bucket.delisting(calls).ifPresent(deletes::add);
      bucket.parent().ifPresent(parents::add);
    }
    deletes.run();
    if (!parents.isEmpty()) {
      dropEmpty(entry, parents);
    }
  }

  private static List<Object> row(Tally<QuadKey> quad) {
    List<Object> values = blobs(quad.key());
    values.addAll(Columns.state(quad));
    return values;
  }

  private static List<Tally<QuadKey>> heldBy(Index index, List<Tally<QuadKey>> quads) {
    return quads.stream().filter(quad -> index.holds(quad.key())).toList();
  }

  private static List<Tally<QuadKey>> spilled(List<Tally<QuadKey>> quads) {
    return quads.stream().filter(quad -> quad.places().subject() > 0).toList();
  }
}
