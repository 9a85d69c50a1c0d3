package io.quadrille.backend.sql.internal.write;

import io.quadrille.backend.sql.internal.connection.Caller;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Tables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Collects rows for one table, and sends them many to a statement. */
final class Inserts {
  /** Fewer rows are quicker by a prepared statement than by the database's bulk interface. */
  private static final int BULK_ROWS = 256;

  private static final int STATEMENT_ROWS = 256;

  /** Up to this many rows go in one statement. More go in powers of two, so that shapes repeat. */
  private static final int EXACT_ROWS = 16;

  private static final int HELD_ROWS = 8192;

  /** Long terms are sent once they come to this, so a statement is at most one term larger. */
  private static final int HELD_BYTES = 1 << 20;

  enum Target {
    QUADS,
    NEW_NODES,
    /** An upsert, which adds each row's count to that of the node. */
    KNOWN_NODES;

    Table<?> table(Tables tables) {
      return this == QUADS ? tables.quads() : tables.nodes();
    }

    List<Field<Object>> columns() {
      return switch (this) {
        case QUADS -> Tables.QUAD_COLUMNS;
        case NEW_NODES -> Tables.NODE_COLUMNS;
        case KNOWN_NODES -> List.of(Tables.HASH, Tables.REFS, Tables.TERM);
      };
    }
  }

  private record Insert(Target target, int rows) implements Statements.Shape {
    @Override
    public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
      QueryPart insert =
          DSL.sql(
              "insert into {0} ({1}) values {2}",
              target.table(tables),
              DSL.list(target.columns()),
              Dialect.rows(target.columns().size(), rows, values));
      return target == Target.KNOWN_NODES ? dialect.addingRefs(insert, tables) : insert;
    }
  }

  private final Link link;
  private final Caller caller;
  private final Target target;
  private final List<@Nullable Object[]> held = new ArrayList<>();
  private long heldBytes;

  Inserts(Lookups lookups, Target target) {
    this.link = lookups.link();
    this.caller = lookups.caller();
    this.target = target;
  }

  /** Adds a row of the target's columns. */
  void add(@Nullable Object... row) {
    held.add(row);
    heldBytes += row[row.length - 1] instanceof byte[] term ? term.length : 0;
    if (held.size() == HELD_ROWS || heldBytes >= HELD_BYTES) {
      flush();
    }
  }

  void flush() {
    Statements statements = link.statements();
    Optional<Dialect.BulkInsert> bulk = statements.dialect().bulkInsert();
    if (bulk.isPresent() && held.size() >= BULK_ROWS && target != Target.KNOWN_NODES) {
      Table<?> table = target.table(statements.tables());
      link.call(caller, connection -> bulk.get().insert(connection, table, target.columns(), held));
    } else {
      for (int from = 0; from < held.size(); ) {
        int left = held.size() - from;
        int rows =
            left <= EXACT_ROWS ? left : Math.min(STATEMENT_ROWS, Integer.highestOneBit(left));
        List<@Nullable Object> values = new ArrayList<>();
        held.subList(from, from + rows).forEach(row -> Collections.addAll(values, row));
        link.execute(caller, statements.of(new Insert(target, rows)), values);
        from += rows;
      }
    }
    held.clear();
    heldBytes = 0;
  }
}
