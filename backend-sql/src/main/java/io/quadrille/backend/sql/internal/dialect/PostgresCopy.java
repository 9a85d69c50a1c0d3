package io.quadrille.backend.sql.internal.dialect;

import java.io.DataOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Inserts rows by COPY, in PostgreSQL's binary format. */
final class PostgresCopy implements Dialect.BulkInsert {
  /** The signature, no flags, and no header extension. */
  private static final byte[] HEADER =
      HexFormat.of().parseHex("5047434f50590aff0d0a00" + "0".repeat(16));

  private static final int NULL_OR_END = -1;

  @Override
  public void insert(
      Connection connection,
      Table<?> table,
      List<Field<Object>> columns,
      List<@Nullable Object[]> rows)
      throws SQLException {
    String copy =
        DSL.using(SQLDialect.POSTGRES)
            .render(DSL.sql("copy {0} ({1}) from stdin (format binary)", table, DSL.list(columns)));
    PGCopyOutputStream server = new PGCopyOutputStream(connection.unwrap(PGConnection.class), copy);
    try (DataOutputStream out = new DataOutputStream(server)) {
      out.write(HEADER);
      for (@Nullable Object[] row : rows) {
        out.writeShort(row.length);
        for (Object value : row) {
          write(value, out);
        }
      }
      out.writeShort(NULL_OR_END);
    } catch (IOException e) {
      throw e.getCause() instanceof SQLException cause ? cause : new SQLException(e);
    }
  }

  private static void write(@Nullable Object value, DataOutputStream out) throws IOException {
    if (value == null) {
      out.writeInt(NULL_OR_END);
    } else if (value instanceof byte[] bytes) {
      out.writeInt(bytes.length);
      out.write(bytes);
    } else if (value instanceof Long number) {
      out.writeInt(Long.BYTES);
      out.writeLong(number);
    } else if (value instanceof Integer number) {
      out.writeInt(Integer.BYTES);
      out.writeInt(number);
    } else if (value instanceof Double number) {
      out.writeInt(Double.BYTES);
      out.writeDouble(number);
    } else {
      out.writeInt(1);
      out.writeBoolean((Boolean) value);
    }
  }
}
