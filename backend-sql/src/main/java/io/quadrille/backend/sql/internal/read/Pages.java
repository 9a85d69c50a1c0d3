package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.connection.HashStream;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Sql;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.support.Hash;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Reads a range of an index a page at a time, each page starting after the last row of the one
 * before. Nothing stays open in the database between pages, so any number of these can be under way
 * or abandoned.
 */
final class Pages {
  /** Small, because many reads only ask whether there is a row. */
  private static final int FIRST_PAGE = 128;

  private static final int LATER_PAGE = IdRows.CAPACITY;

  /** Rows of a table that are sorted by the columns that they return. */
  private interface Range {
    List<Field<Object>> columns();

    Table<?> table(Dialect dialect, Tables tables);

    Condition condition(Placeholders values);
  }

  private record Quads(Access access) implements Range {
    @Override
    public List<Field<Object>> columns() {
      return Access.columns(access.read());
    }

    @Override
    public Table<?> table(Dialect dialect, Tables tables) {
      return dialect.quadsBy(tables, access.index());
    }

    @Override
    public Condition condition(Placeholders values) {
      return access.fixedPositions(values);
    }
  }

  private record Nodes() implements Range {
    @Override
    public List<Field<Object>> columns() {
      return List.of(Tables.HASH);
    }

    @Override
    public Table<?> table(Dialect dialect, Tables tables) {
      return tables.nodes();
    }

    @Override
    public Condition condition(Placeholders values) {
      return DSL.noCondition();
    }
  }

  private record Page(Range range, boolean first) implements Statements.Shape {
    @Override
    public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
      List<Field<Object>> columns = range.columns();
      Condition condition = range.condition(values);
      return (columns.isEmpty() ? DSL.selectOne() : DSL.select(columns))
          .from(range.table(dialect, tables))
          .where(condition)
          .and(first ? DSL.noCondition() : dialect.after(columns, values.next(columns.size())))
          .orderBy(columns)
          .limit(DSL.inline(first ? FIRST_PAGE : LATER_PAGE));
    }
  }

  private final Lookups lookups;
  private final Range range;
  private final int width;
  private final List<Hash> fixed;
  private Hash @Nullable [] last;
  private boolean ended;

  private Pages(Lookups lookups, Range range, int width, List<Hash> fixed) {
    this.lookups = lookups;
    this.range = range;
    this.width = width;
    this.fixed = fixed;
  }

  /** The positions that an access reads, of the quads with these hashes at its fixed ones. */
  static Pages ofQuads(Lookups lookups, Access access, List<Hash> fixed) {
    return new Pages(lookups, new Quads(access), access.read().size(), fixed);
  }

  static Pages ofNodes(Lookups lookups) {
    return new Pages(lookups, new Nodes(), 1, List.of());
  }

  /** Further rows, at most {@link IdRows#CAPACITY}; none only at the end. */
  List<Hash[]> next() {
    if (ended) {
      return List.of();
    }
    List<Object> values = new ArrayList<>();
    fixed.forEach(hash -> values.add(hash.bytes()));
    boolean first = last == null;
    if (last != null) {
      Stream.of(last).forEach(hash -> values.add(hash.bytes()));
    }
    Link link = lookups.link();
    Sql sql = link.statements().of(new Page(range, first));
    List<Hash[]> rows =
        link.list(lookups.caller(), sql, values, row -> HashStream.readRow(row, width));
    ended = rows.size() < (first ? FIRST_PAGE : LATER_PAGE);
    last = ended ? null : rows.get(rows.size() - 1);
    return rows;
  }
}
