package io.quadrille.backend.sql.internal.dialect;

import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.support.IndexOrder;
import java.util.List;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** The statements that find or delete rows by a list of their keys. */
public enum KeyLookup {
  /** Selects the four hashes of the quads that exist. */
  QUADS,
  DELETE_QUADS,
  /** Selects the hash and the reference count. */
  REFS,
  /** Selects the hash and the term, cut off after {@link #SHORT_TERM_BYTES} and one more. */
  SHORT_TERMS,
  /** Selects the hash and the whole term. */
  TERMS,
  DELETE_NODES;

  /** The most keys in one statement. */
  public static final int MAX_KEYS = IdRows.CAPACITY;

  /** A batch of terms of this length is still small. */
  public static final int SHORT_TERM_BYTES = 2048;

  private record Sized(KeyLookup lookup, int listSize) implements Statements.Shape {
    @Override
    public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
      boolean ofQuads = lookup == QUADS || lookup == DELETE_QUADS;
      Condition listed =
          dialect.among(ofQuads ? Tables.POSITIONS : List.of(Tables.HASH), listSize, values);
      return switch (lookup) {
        case QUADS ->
            DSL.select(Tables.POSITIONS)
                .from(dialect.quadsBy(tables, IndexOrder.SPOL))
                .where(listed);
        case DELETE_QUADS -> dialect.deleteQuads(tables, listed);
        case REFS -> nodes(Tables.REFS, tables, listed);
        case SHORT_TERMS -> nodes(shortTerm(), tables, listed);
        case TERMS -> nodes(Tables.TERM, tables, listed);
        case DELETE_NODES -> DSL.deleteFrom(tables.nodes()).where(listed);
      };
    }

    private static QueryPart nodes(Field<?> column, Tables tables, Condition listed) {
      return DSL.select(Tables.HASH, column).from(tables.nodes()).where(listed);
    }
  }

  /** A node's term, which was cut off if it is longer than {@link #SHORT_TERM_BYTES}. */
  public static Field<Object> shortTerm() {
    return DSL.field("substr({0}, 1, {1})", Tables.TERM, DSL.inline(SHORT_TERM_BYTES + 1));
  }

  public Sql statement(Statements statements, int keys) {
    return statements.of(new Sized(this, statements.dialect().listSize(keys)));
  }
}
