package io.quadrille.backend.nosql.internal.cassandra;

import static io.quadrille.spi.Position.LABEL;
import static io.quadrille.spi.Position.OBJECT;
import static io.quadrille.spi.Position.PREDICATE;
import static io.quadrille.spi.Position.SUBJECT;

import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables that hold each quad: partitioned by one term and a bucket, and sorted by the rest. */
enum Index {
  BY_SUBJECT("quads", SUBJECT, PREDICATE, OBJECT, LABEL),
  BY_OBJECT("quads_by_object", OBJECT, PREDICATE, SUBJECT, LABEL),
  /** Holds labelled quads only. */
  BY_LABEL("quads_by_label", LABEL, PREDICATE, SUBJECT, OBJECT),
  BY_PREDICATE("quads_by_predicate", PREDICATE, SUBJECT, OBJECT, LABEL);

  /** The number of clustering columns. */
  static final int CLUSTERING = 3;

  private final String table;
  private final Position lead;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Position> rest;

  Index(String table, Position lead, Position... rest) {
    this.table = table;
    this.lead = lead;
    this.rest = List.of(rest);
  }

  /** The first table whose lead every probe names. They are listed by how few quads a term has. */
  static Optional<Index> serving(Selection selection) {
    return Stream.of(values())
        .filter(index -> selection.probes().stream().allMatch(index::holds))
        .findFirst();
  }

  String table() {
    return table;
  }

  Position lead() {
    return lead;
  }

  boolean holds(QuadKey quad) {
    return quad.at(lead).isTerm();
  }

  String leadColumn() {
    return column(lead);
  }

  /** The first of the clustering columns, for a statement. */
  String clusteringColumns(int count) {
    return rest.stream().limit(count).map(Index::column).collect(Collectors.joining(", "));
  }

  /** A quad's hashes in the first of the clustering columns. */
  List<Hash> prefix(QuadKey quad, int count) {
    return rest.stream().limit(count).map(quad::at).toList();
  }

  /** How many clustering columns, from the first, are among these positions. */
  int prefixLength(Set<Position> bound) {
    return (int) rest.stream().takeWhile(bound::contains).count();
  }

  private static String column(Position position) {
    return position.name().toLowerCase(Locale.ROOT);
  }
}
