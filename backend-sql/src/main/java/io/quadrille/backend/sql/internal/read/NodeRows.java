package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.KeyLookup;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.NodeValue;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.support.AbstractCursor;
import io.quadrille.spi.support.Hash;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Every row of the nodes table, in order of hash, as it is stored and past any cache. */
final class NodeRows extends AbstractCursor<NodeRows.Row> {
  /** A row. Its values are the typed columns, as {@link NodeValue#typedColumns} gives them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Row(Hash hash, long refs, List<@Nullable Object> values, byte[] term) {}

  private record Page() implements Statements.Shape {
    @Override
    public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
      return DSL.select(Tables.NODE_COLUMNS.subList(0, Tables.NODE_COLUMNS.size() - 1))
          .select(KeyLookup.shortTerm())
          .from(tables.nodes())
          .where(Tables.HASH.gt(values.next()))
          .orderBy(Tables.HASH)
          .limit(DSL.inline(IdRows.CAPACITY));
    }
  }

  private final Lookups lookups;
  private Iterator<Row> page = Collections.emptyIterator();
  private Hash last = Hash.NO_LABEL;

  NodeRows(Lookups lookups) {
    this.lookups = lookups;
  }

  @Override
  protected @Nullable Row fetch() {
    if (!page.hasNext()) {
      Link link = lookups.link();
      page =
          link.list(
                  lookups.caller(),
                  link.statements().of(new Page()),
                  List.of(last.bytes()),
                  NodeRows::read)
              .iterator();
    }
    if (!page.hasNext()) {
      return null;
    }
    Row row = page.next();
    last = row.hash();
    if (row.term().length <= KeyLookup.SHORT_TERM_BYTES) {
      return row;
    }
    byte[] whole =
        lookups
            .findNodes(KeyLookup.TERMS, List.of(last), found -> found.getBytes(2))
            .getOrDefault(last, row.term());
    return new Row(last, row.refs(), row.values(), whole);
  }

  @Override
  protected void release() {}

  private static Row read(ResultSet row) throws SQLException {
    return new Row(
        Hash.stored(row.getBytes(1)),
        row.getLong(2),
        NodeValue.readTypedColumns(row, 3),
        Objects.requireNonNullElse(row.getBytes(Tables.NODE_COLUMNS.size()), new byte[0]));
  }
}
