package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.table.Tables;
import org.jooq.Comparator;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;

/**
 * A condition on a row of nodes, apart from its values. Text is only ever compared as bytes, which
 * have no collation and, as UTF-8, sort by code point.
 *
 * @param order how the row's side must compare with the values' side
 */
record Check(Subject subject, Comparator order) {
  /** What is compared, and the values that it takes. */
  enum Subject {
    /** Passes nothing. */
    NOTHING,
    /** A number, exactly, with a double. */
    NUMBER,
    /** A number's floor with a double. */
    FLOOR,
    /** A whole number with a long. Other numbers pass. */
    WHOLE,
    /** With seconds and nanoseconds. */
    TIME,
    TRUTH,
    /** The whole encoded term with bytes. */
    TERM,
    /** Passes terms that are compared by their text: no number, truth or time. */
    UNTYPED,
    /** The text's length in bytes with an integer. Terms without text fail. */
    LENGTH,
    /** So many bytes at the text's start with bytes. */
    START,
    /** So many bytes at the text's end with bytes. */
    END,
    /** With 0, where bytes occur in the text, less so many at its start and so many in all. */
    POSITION
  }

  Condition condition(Dialect dialect, String node, Placeholders values) {
    Field<Object> term = Tables.qualified(node, Tables.TERM);
    Field<Object> start = Tables.qualified(node, Tables.TEXT_START);
    Field<Object> floor = Tables.qualified(node, Tables.VALUE_FLOAT);
    Field<Object> whole = Tables.qualified(node, Tables.VALUE_INT);
    Field<Object> time = Tables.qualified(node, Tables.VALUE_TIME);
    Field<Object> length = DSL.field("(length({0}) - {1} + 1)", term, start);
    return switch (subject) {
      case NOTHING -> DSL.falseCondition();
      // A rounded number lies just above its floor, and true is above false.
      case NUMBER ->
          DSL.row(floor, Tables.qualified(node, Tables.VALUE_ROUNDED))
              .compare(order, DSL.row(values.next(), DSL.field("false")));
      case FLOOR -> floor.compare(order, values.next());
      case WHOLE -> whole.isNull().or(whole.compare(order, values.next()));
      case TIME ->
          DSL.row(time, Tables.qualified(node, Tables.VALUE_NANOS))
              .compare(order, DSL.row(values.next(), values.next()));
      case TRUTH -> Tables.qualified(node, Tables.VALUE_BOOL).compare(order, values.next());
      case TERM -> term.compare(order, values.next());
      case UNTYPED -> start.isNotNull().and(time.isNull());
      case LENGTH -> length.compare(order, values.next());
      case START ->
          DSL.field("substr({0}, {1}, {2})", term, start, values.next())
              .compare(order, values.next());
      case END ->
          DSL.field("substr({0}, length({0}) - {1} + 1)", term, values.next())
              .compare(order, values.next());
      case POSITION -> {
        Field<Object> part = values.next();
        Field<Object> from = DSL.field("{0} + {1}", start, values.next());
        // A database may try this on a text that is too short, and must not be given less than 0.
        Field<Object> count =
            DSL.greatest(DSL.field("{0} - {1}", length, values.next()), DSL.field("0"));
        yield dialect
            .position(part, DSL.field("substr({0}, {1}, {2})", term, from, count))
            .compare(order, DSL.field("0"));
      }
    };
  }
}
