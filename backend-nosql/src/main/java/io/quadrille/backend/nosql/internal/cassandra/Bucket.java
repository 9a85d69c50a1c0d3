package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.cql.BoundStatement;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.support.Hash;
import java.util.Optional;
import java.util.Set;

/**
 * One partition of an {@link Index}.
 *
 * <p>A term's first quads go to bucket 0, the next to bucket 1, and so on. The buckets in use form
 * a tree from bucket 0: each lists its children in the column {@code more} of a row whose
 * clustering columns are empty. A read asks for that row too, so an ordinary node costs one
 * partition. The table {@code predicates} is the parent of each predicate's bucket 0.
 */
record Bucket(Index index, Hash term, long number) {
  /** The most children of a bucket. Part of the stored format. */
  private static final long CHILDREN = 1024;

  static Bucket of(Index index, Tally<QuadKey> quad) {
    return new Bucket(index, quad.key().at(index.lead()), quad.places().at(index.lead()));
  }

  Optional<Bucket> parent() {
    return number == 0
        ? Optional.empty()
        : Optional.of(new Bucket(index, term, (number - 1) / CHILDREN));
  }

  /** The write that makes this bucket known to readers, if they would not try it anyway. */
  Optional<BoundStatement> listing(Calls calls) {
    return inParent(calls, "+", "INSERT INTO #.predicates (predicate) VALUES (?)");
  }

  Optional<BoundStatement> delisting(Calls calls) {
    return inParent(calls, "-", "DELETE FROM #.predicates WHERE predicate = ?");
  }

  /** A query that has a row unless this bucket has neither quads nor children. */
  BoundStatement anyRow(Calls calls) {
    return calls.bind("SELECT bucket" + fromWhere() + " LIMIT 1", Columns.blob(term), number);
  }

  BoundStatement deletion(Calls calls) {
    return calls.bind("DELETE" + fromWhere(), Columns.blob(term), number);
  }

  private String fromWhere() {
    return " FROM #." + index.table() + " WHERE " + index.leadColumn() + " = ? AND bucket = ?";
  }

  private Optional<BoundStatement> inParent(Calls calls, String sign, String forPredicate) {
    if (number == 0) {
      return index == Index.BY_PREDICATE
          ? Optional.of(calls.bind(forPredicate, Columns.blob(term)))
          : Optional.empty();
    }
    String update =
        "UPDATE #.%s SET more = more %s ? WHERE %s = ? AND bucket = ? AND %s = 0x"
            .formatted(
                index.table(),
                sign,
                index.leadColumn(),
                index.clusteringColumns(Index.CLUSTERING).replace(",", " = 0x AND"));
    return parent()
        .map(parent -> calls.bind(update, Set.of(number), Columns.blob(term), parent.number));
  }
}
