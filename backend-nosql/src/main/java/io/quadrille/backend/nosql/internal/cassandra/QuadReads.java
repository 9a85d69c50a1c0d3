package io.quadrille.backend.nosql.internal.cassandra;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.cql.Row;
import com.datastax.oss.driver.api.core.data.TupleValue;
import com.datastax.oss.driver.api.core.type.ListType;
import com.datastax.oss.driver.api.core.type.TupleType;
import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads quads from their buckets, a statement for each partition and all of them concurrently. */
final class QuadReads {
  private static final int PREFIXES_PER_QUERY = 128;

  private static final String TALLY =
      "subject, predicate, object, label, " + Columns.STATE + ", buckets";
  private static final int STATE_COLUMN = 4;
  private static final int BUCKETS_COLUMN = 7;
  private static final int MORE_COLUMN = 8;

  private final Calls calls;

  QuadReads(Calls calls) {
    this.calls = calls;
  }

  /** Looks in each subject's first bucket and, only if it has more, in {@code spilled_quads}. */
  List<Tally<QuadKey>> find(Collection<QuadKey> keys) {
    Set<Hash> large = new HashSet<>();
    Reads.Reader<Tally<QuadKey>> firstBucket =
        (row, source, further) -> {
          if (isDirectory(row)) {
            large.add(Columns.hash(row, Position.SUBJECT.index()));
            return null;
          }
          return tally(row);
        };
    List<Tally<QuadKey>> found =
        new ArrayList<>(
            new Reads<>(calls, queries(Index.BY_SUBJECT, keys, Index.CLUSTERING), firstBucket)
                .toList());
    Set<QuadKey> rest = new HashSet<>(keys);
    found.forEach(quad -> rest.remove(quad.key()));
    String select = "SELECT " + TALLY + " FROM #.spilled_quads" + CassandraQuads.WHERE_QUAD;
    List<BoundStatement> spilled =
        rest.stream()
            .filter(key -> large.contains(key.subject()))
            .map(key -> calls.bind(select, CassandraQuads.blobs(key).toArray()))
            .toList();
    found.addAll(Reads.of(calls, spilled, QuadReads::tally).toList());
    return found;
  }

  Cursor<Tally<QuadKey>> scan(Index index, Selection selection) {
    return new Reads<>(
        calls,
        queries(index, selection.probes(), index.prefixLength(selection.bound())),
        QuadReads::quadOrChildren);
  }

  /**
   * Reads predicate by predicate, since a range of partitions could have any number of tombstones.
   */
  Cursor<Tally<QuadKey>> all() {
    return new Reads<>(
        calls,
        List.of(calls.bind("SELECT predicate FROM #.predicates")),
        (row, source, further) -> {
          if (row.size() > 1) {
            return quadOrChildren(row, source, further);
          }
          further.accept(query(Index.BY_PREDICATE, 0).bind(Columns.blob(Columns.hash(row, 0)), 0L));
          return null;
        });
  }

  /** For the first bucket of each term, the rows that start as a probe does, and the directory. */
  private List<BoundStatement> queries(Index index, Collection<QuadKey> probes, int prefixLength) {
    Map<Hash, Set<List<Hash>>> prefixes = new HashMap<>();
    for (QuadKey probe : probes) {
      prefixes
          .computeIfAbsent(probe.at(index.lead()), term -> new HashSet<>())
          .add(index.prefix(probe, prefixLength));
    }
    PreparedStatement query = query(index, prefixLength);
    List<BoundStatement> queries = new ArrayList<>();
    prefixes.forEach(
        (term, wanted) -> {
          for (List<List<Hash>> some : Batches.of(List.copyOf(wanted), PREFIXES_PER_QUERY)) {
            queries.add(
                prefixLength == 0
                    ? query.bind(Columns.blob(term), 0L)
                    : query.bind(Columns.blob(term), 0L, tuples(query, some)));
          }
        });
    return queries;
  }

  private PreparedStatement query(Index index, int prefixLength) {
    return calls.prepare(
        "SELECT %s, more FROM #.%s WHERE %s = ? AND bucket = ?%s"
            .formatted(
                TALLY,
                index.table(),
                index.leadColumn(),
                prefixLength == 0
                    ? ""
                    : " AND (" + index.clusteringColumns(prefixLength) + ") IN ?"));
  }

  private static List<TupleValue> tuples(PreparedStatement query, List<List<Hash>> prefixes) {
    TupleType type =
        (TupleType) ((ListType) query.getVariableDefinitions().get(2).getType()).getElementType();
    List<Hash> directory = Collections.nCopies(prefixes.get(0).size(), Hash.NO_LABEL);
    return Stream.concat(Stream.of(directory), prefixes.stream())
        .map(prefix -> type.newValue(prefix.stream().map(Columns::blob).toArray()))
        .toList();
  }

  private static @Nullable Tally<QuadKey> quadOrChildren(
      Row row, BoundStatement source, Consumer<BoundStatement> further) {
    if (!isDirectory(row)) {
      return tally(row);
    }
    for (long child : requireNonNull(row.getSet(MORE_COLUMN, Long.class))) {
      further.accept(source.setLong(1, child));
    }
    return null;
  }

  private static boolean isDirectory(Row row) {
    return row.isNull(STATE_COLUMN);
  }

  private static Tally<QuadKey> tally(Row row) {
    QuadKey key = QuadKey.of(position -> Columns.hash(row, position.index()));
    return Columns.tally(key, row, STATE_COLUMN, Columns.places(row, BUCKETS_COLUMN));
  }
}
