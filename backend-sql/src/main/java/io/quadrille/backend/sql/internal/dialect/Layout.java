package io.quadrille.backend.sql.internal.dialect;

import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.IndexOrder;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * The definitions of format 1, given a database's types. They are written out, so that no release
 * of a library can change what is stored.
 *
 * @param hash the type of up to 20 bytes that can be a key
 * @param bytes the type of a term's bytes
 */
record Layout(Tables tables, String hash, String bytes) {
  private static final String META =
      """
      id integer not null primary key check (id = 1), quadrille_format integer not null, \
      horizon bigint not null, quad_count bigint not null, node_count bigint not null""";

  // The term is last, so that reading the other columns never has to pass over a long one.
  private static final String NODES =
      """
      hash %s not null primary key, refs bigint not null, value_int bigint, \
      value_float double precision, value_rounded boolean, value_bool boolean, \
      value_time bigint, value_nanos integer, text_start integer, term %s not null""";

  private static final String QUADS =
      """
      subject_hash %1$s not null, predicate_hash %1$s not null, object_hash %1$s not null, \
      label_hash %1$s not null, horizon bigint not null, added_at bigint not null, \
      primary key (subject_hash, predicate_hash, object_hash, label_hash)""";

  QueryPart meta(String options) {
    return create(tables.meta(), DSL.sql(META), options);
  }

  QueryPart nodes(String options) {
    return create(tables.nodes(), DSL.sql(NODES.formatted(hash, bytes)), options);
  }

  QueryPart quads(List<? extends QueryPart> inlineIndexes, String options) {
    List<QueryPart> parts = new ArrayList<>(inlineIndexes);
    parts.add(0, DSL.sql(QUADS.formatted(hash)));
    return create(tables.quads(), DSL.list(parts), options);
  }

  /** The three tables and then their indexes, for a database that has partial ones. */
  List<QueryPart> withSeparateIndexes(String quadsOptions) {
    List<QueryPart> all =
        new ArrayList<>(List.of(meta(""), nodes(""), quads(List.of(), quadsOptions)));
    for (IndexOrder order : Tables.SECONDARY_INDEXES) {
      QueryPart index =
          DSL.sql(
              "create index if not exists {0} on {1} ({2})",
              tables.index(order), tables.quads(), DSL.list(Tables.columns(order)));
      all.add(
          order == IndexOrder.LSPO
              ? DSL.sql("{0} where {1}", index, Tables.isLabelled(Tables.column(Position.LABEL)))
              : index);
    }
    return all;
  }

  private static QueryPart create(Table<?> table, QueryPart definition, String options) {
    return DSL.sql("create table if not exists {0} ({1})" + options, table, definition);
  }
}
