package io.quadrille.backend.sql.internal.table;

import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.IndexOrder;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** The names of one store's tables, and their columns. */
public record Tables(String prefix) {
  /** The version of the layout that this release reads and writes. */
  public static final int FORMAT = 1;

  public static final Field<Object> ID = column("id");
  public static final Field<Object> QUADRILLE_FORMAT = column("quadrille_format");
  public static final Field<Object> HORIZON = column("horizon");
  public static final Field<Object> QUAD_COUNT = column("quad_count");
  public static final Field<Object> NODE_COUNT = column("node_count");

  public static final Field<Object> HASH = column("hash");
  public static final Field<Object> REFS = column("refs");
  public static final Field<Object> VALUE_INT = column("value_int");
  public static final Field<Object> VALUE_FLOAT = column("value_float");
  public static final Field<Object> VALUE_ROUNDED = column("value_rounded");
  public static final Field<Object> VALUE_BOOL = column("value_bool");
  public static final Field<Object> VALUE_TIME = column("value_time");
  public static final Field<Object> VALUE_NANOS = column("value_nanos");
  public static final Field<Object> TEXT_START = column("text_start");
  public static final Field<Object> TERM = column("term");

  /** The columns that hold a quad's four positions, in order. */
  public static final List<Field<Object>> POSITIONS =
      Stream.of("subject_hash", "predicate_hash", "object_hash", "label_hash")
          .map(Tables::column)
          .toList();

  public static final List<Field<Object>> QUAD_COLUMNS =
      Stream.concat(POSITIONS.stream(), Stream.of(HORIZON, column("added_at"))).toList();

  public static final List<Field<Object>> NODE_COLUMNS =
      List.of(
          HASH,
          REFS,
          VALUE_INT,
          VALUE_FLOAT,
          VALUE_ROUNDED,
          VALUE_BOOL,
          VALUE_TIME,
          VALUE_NANOS,
          TEXT_START,
          TERM);

  /** The indexes on quads beside the primary key, which is SPOL. */
  public static final List<IndexOrder> SECONDARY_INDEXES =
      List.of(IndexOrder.POSL, IndexOrder.OSPL, IndexOrder.LSPO);

  public Table<?> meta() {
    return table("meta");
  }

  public Table<?> nodes() {
    return table("nodes");
  }

  public Table<?> quads() {
    return table("quads");
  }

  public Name index(IndexOrder order) {
    return DSL.name(prefix + "quads_" + order.name().toLowerCase(Locale.ROOT));
  }

  public static Field<Object> column(Position position) {
    return POSITIONS.get(position.index());
  }

  /** An index's columns, in its order. */
  public static List<Field<Object>> columns(IndexOrder order) {
    return IntStream.range(0, POSITIONS.size()).mapToObj(i -> column(order.position(i))).toList();
  }

  /** A column of the table that a statement calls {@code alias}. */
  public static Field<Object> qualified(String alias, Field<Object> column) {
    return DSL.field(DSL.unquotedName(alias, column.getName()));
  }

  /** Spelled as the label index's own condition, which a planner must see to use that index. */
  public static Condition isLabelled(Field<Object> label) {
    return label.ne(constant(Hash.NO_LABEL));
  }

  /** A hash of our own, as part of a statement's text. */
  public static Field<Object> constant(Hash hash) {
    return DSL.field("{0}", DSL.inline(hash.bytes()));
  }

  private Table<?> table(String name) {
    return DSL.table(DSL.name(prefix + name));
  }

  private static Field<Object> column(String name) {
    return DSL.field(DSL.unquotedName(name));
  }
}
