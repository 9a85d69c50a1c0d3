package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.IndexOrder;
import java.util.ArrayList;
import java.util.List;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;

/**
 * How a pattern reads the quads table.
 *
 * @param fixed the positions that hold one hash, in the index's order
 * @param read the others, which the statement returns, in the index's order
 */
record Access(IndexOrder index, List<Position> fixed, List<Position> read) {
  /** The way for a batch of probes, of whose ids only {@code ANY} and {@code NONE} matter. */
  static Access of(Probes probes) {
    boolean hasNode = probes.isBound(Position.SUBJECT) || probes.isBound(Position.OBJECT);
    IndexOrder index =
        !hasNode && allHaveLabels(probes) ? IndexOrder.LSPO : IndexOrder.ignoringLabel(probes);
    List<Position> fixed = new ArrayList<>();
    List<Position> read = new ArrayList<>();
    for (int column = 0; column < Position.ALL.size(); column++) {
      Position position = index.position(column);
      boolean isFixed =
          probes.isBound(position) && (probes.size() == 1 || !probes.varies(position));
      (isFixed ? fixed : read).add(position);
    }
    return new Access(index, fixed, read);
  }

  static List<Field<Object>> columns(List<Position> positions) {
    return positions.stream().map(Tables::column).toList();
  }

  /** That the fixed positions hold their values. */
  Condition fixedPositions(Placeholders values) {
    Condition all = DSL.noCondition();
    for (Field<Object> column : columns(fixed)) {
      all = all.and(column.eq(values.next()));
    }
    return index == IndexOrder.LSPO
        ? all.and(Tables.isLabelled(Tables.column(Position.LABEL)))
        : all;
  }

  private static boolean allHaveLabels(Probes probes) {
    for (int probe = 0; probe < probes.size(); probe++) {
      long label = probes.id(Position.LABEL, probe);
      if (label == IdReader.ANY || label == IdReader.NONE) {
        return false;
      }
    }
    return true;
  }
}
