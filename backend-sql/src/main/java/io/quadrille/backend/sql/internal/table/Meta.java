package io.quadrille.backend.sql.internal.table;

import io.quadrille.ConfigurationException;
import io.quadrille.Stats;
import io.quadrille.Vocabulary;
import io.quadrille.spi.support.Hash;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jooq.Field;

/**
 * The one row of the meta table.
 *
 * @param mayHaveSystemLabel whether the system label is a node. The engine asks after every commit,
 *     so it is read with the row, where it costs no statement
 */
public record Meta(Stats stats, boolean mayHaveSystemLabel) {
  public static final Hash SYSTEM_LABEL = Hash.of(Vocabulary.SYSTEM_LABEL);

  /** The stored columns, as {@link #read} expects them. One for the system label follows. */
  public static final List<Field<Object>> COLUMNS =
      List.of(Tables.QUADRILLE_FORMAT, Tables.QUAD_COUNT, Tables.NODE_COUNT, Tables.HORIZON);

  public static Meta read(ResultSet row) throws SQLException {
    checkFormat(row.getInt(1));
    return new Meta(new Stats(row.getLong(2), row.getLong(3), row.getLong(4)), row.getInt(5) > 0);
  }

  public static void checkFormat(int format) {
    if (format != Tables.FORMAT) {
      throw new ConfigurationException(
          "The store has format " + format + ", and this release reads format " + Tables.FORMAT);
    }
  }

  public long version() {
    return stats.version();
  }
}
