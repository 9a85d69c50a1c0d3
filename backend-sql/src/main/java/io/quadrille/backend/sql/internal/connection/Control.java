package io.quadrille.backend.sql.internal.connection;

import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Meta;
import io.quadrille.backend.sql.internal.table.Tables;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.SelectWhereStep;
import org.jooq.impl.DSL;

/** The statements that begin a snapshot and keep it alive. */
enum Control implements Statements.Shape {
  BEGIN_SNAPSHOT,
  READ_META,
  /**
   * Reads meta. Where a savepoint is needed, the same round trip sets that and the isolation level,
   * which a pooler in front of the server may not have kept.
   */
  OPEN_SNAPSHOT,
  MOVE_SAVEPOINT,
  BACK_TO_SAVEPOINT;

  @Override
  public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
    QueryPart save = DSL.sql("savepoint quadrille");
    return switch (this) {
      case BEGIN_SNAPSHOT -> dialect.beginSnapshot().orElseThrow();
      case READ_META -> readMeta(tables);
      case OPEN_SNAPSHOT ->
          dialect.needsSavepoint()
              ? DSL.sql(
                  "{0}; {1}; {2}", dialect.beginSnapshot().orElseThrow(), readMeta(tables), save)
              : readMeta(tables).where(pin(dialect, tables));
      case MOVE_SAVEPOINT -> DSL.sql("release {0}; {0}", save);
      case BACK_TO_SAVEPOINT -> DSL.sql("rollback to {0}", save);
    };
  }

  /** Holds always. Naming the table takes its metadata lock for the rest of the transaction. */
  private static Condition pin(Dialect dialect, Tables tables) {
    return dialect.pinsTables()
        ? DSL.notExists(DSL.selectOne().from(tables.quads()).where(DSL.falseCondition()))
        : DSL.noCondition();
  }

  private static SelectWhereStep<?> readMeta(Tables tables) {
    Field<Integer> systemLabels =
        DSL.field(
            DSL.selectCount()
                .from(tables.nodes())
                .where(Tables.HASH.eq(Tables.constant(Meta.SYSTEM_LABEL))));
    return DSL.select(Meta.COLUMNS).select(systemLabels).from(tables.meta());
  }
}
