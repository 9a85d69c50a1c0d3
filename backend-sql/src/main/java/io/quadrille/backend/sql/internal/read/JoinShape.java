package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.KeyLookup;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * A join as a statement: the quads table once for each pattern, and the nodes table once for each
 * variable that is tested. Its values are those of each place's list, then of each pattern's
 * excluded label, and last those of the checks.
 *
 * @param returned the variables to select; with none, the statement counts rows
 */
record JoinShape(
    List<Source> sources, List<Tested> checks, List<Integer> returned, OptionalLong limit)
    implements Statements.Shape {
  /** One position of a pattern. A list size of 0 admits any hash. */
  record Place(OptionalInt variable, int listSize) {}

  /** One pattern. */
  record Source(List<Place> places, boolean labelled, boolean excludesLabel) {}

  record Tested(int variable, Check check) {}

  @Override
  public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
    List<Table<?>> from = new ArrayList<>();
    List<Condition> where = new ArrayList<>();
    Map<Integer, Field<Object>> columns = new HashMap<>();
    for (Source source : sources) {
      String alias = "q" + from.size();
      from.add(tables.quads().as(DSL.unquotedName(alias)));
      for (Position position : Position.ALL) {
        Place place = source.places().get(position.index());
        Field<Object> column = Tables.qualified(alias, Tables.column(position));
        if (place.listSize() > 0) {
          where.add(dialect.among(List.of(column), place.listSize(), values));
        }
        if (place.variable().isPresent()) {
          Field<Object> first = columns.putIfAbsent(place.variable().getAsInt(), column);
          where.add(first == null ? DSL.noCondition() : column.eq(first));
        }
      }
      Field<Object> label = Tables.qualified(alias, Tables.column(Position.LABEL));
      where.add(source.labelled() ? Tables.isLabelled(label) : DSL.noCondition());
      where.add(source.excludesLabel() ? label.ne(values.next()) : DSL.noCondition());
    }
    Set<Integer> joined = new HashSet<>();
    for (Tested tested : checks) {
      String alias = "n" + tested.variable();
      if (joined.add(tested.variable())) {
        from.add(tables.nodes().as(DSL.unquotedName(alias)));
        where.add(Tables.qualified(alias, Tables.HASH).eq(columns.get(tested.variable())));
      }
      where.add(tested.check().condition(dialect, alias, values));
    }
    List<Field<Object>> selected = new ArrayList<>(returned.stream().map(columns::get).toList());
    if (carriesTerms(dialect)) {
      for (Field<Object> hash : List.copyOf(selected)) {
        selected.add(
            DSL.field(
                DSL.select(KeyLookup.shortTerm())
                    .from(tables.nodes())
                    .where(Tables.HASH.eq(hash))));
      }
    }
    return select(selected, from, where);
  }

  /**
   * Whether each row also has the short terms of its hashes. Looking them up by another statement
   * would have to wait for the whole result.
   */
  static boolean carriesTerms(Dialect dialect) {
    return dialect.streamsExclusively();
  }

  private QueryPart select(
      List<Field<Object>> columns, List<Table<?>> from, List<Condition> where) {
    if (limit.isEmpty()) {
      return (columns.isEmpty() ? DSL.selectCount() : DSL.select(columns)).from(from).where(where);
    }
    Select<?> rows =
        (columns.isEmpty() ? DSL.selectOne() : DSL.select(columns))
            .from(from)
            .where(where)
            .limit(DSL.inline(limit.getAsLong()));
    return columns.isEmpty() ? DSL.selectCount().from(rows.asTable("found")) : rows;
  }
}
