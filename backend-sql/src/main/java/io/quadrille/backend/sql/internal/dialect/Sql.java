package io.quadrille.backend.sql.internal.dialect;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;

/** A rendered statement. Its text holds names and our own constants; data is always bound. */
public final class Sql {
  private final String text;
  private final int[] order;

  Sql(String text, int[] order) {
    this.text = text;
    this.order = order;
  }

  public String text() {
    return text;
  }

  /** Binds values that are in the order of their {@link Placeholders}. */
  public void bind(PreparedStatement statement, List<?> values) throws SQLException {
    for (int i = 0; i < order.length; i++) {
      Object value = values.get(order[i]);
      if (value == null) {
        statement.setNull(i + 1, Types.NULL);
      } else if (value instanceof byte[] bytes) {
        statement.setBytes(i + 1, bytes);
      } else {
        statement.setObject(i + 1, value);
      }
    }
  }
}
