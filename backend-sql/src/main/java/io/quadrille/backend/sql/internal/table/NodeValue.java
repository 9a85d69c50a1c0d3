package io.quadrille.backend.sql.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.Filter;
import io.quadrille.Literal;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.TermCodec;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The typed columns of a node, from which SQL can decide filters. A term has at most one of a
 * number, a truth and a time; NaN has none, as it passes no comparison.
 *
 * @param whole a number's value, if it is a whole number that fits
 * @param floor the greatest finite double that is not above a number, or else the least double
 * @param rounded whether the number is other than its floor
 * @param textStart where the text that text filters see starts in the term's bytes, counted from 1
 */
public record NodeValue(
    @Nullable Long whole,
    @Nullable Double floor,
    @Nullable Boolean rounded,
    @Nullable Boolean truth,
    @Nullable Instant time,
    @Nullable Integer textStart) {
  /** Passes just the terms that text filters apply to. */
  private static final Filter HAS_TEXT = Filter.regexWithReferences("");

  private static final NodeValue UNQUALIFIED_TEXT = new NodeValue(null, null, null, null, null, 2);

  /** The value of an encoded term. */
  public static NodeValue of(byte[] encoded) {
    byte kind = encoded[0];
    if (kind == TermCodec.IRI || kind == TermCodec.BLANK_NODE || kind == TermCodec.PLAIN) {
      return UNQUALIFIED_TEXT;
    }
    Literal literal = (Literal) TermCodec.decode(encoded, 0, encoded.length);
    Optional<Number> number = literal.asNumber();
    if (number.isPresent()) {
      return of(number.get());
    }
    return new NodeValue(
        null,
        null,
        null,
        literal.asBoolean().orElse(null),
        literal.asTime().map(OffsetDateTime::toInstant).orElse(null),
        HAS_TEXT.test(literal) ? encoded.length - literal.text().getBytes(UTF_8).length + 1 : null);
  }

  /** A node's row, as {@link Tables#NODE_COLUMNS}. */
  public static @Nullable Object[] row(Hash hash, long refs, byte[] encoded) {
    List<@Nullable Object> typed = of(encoded).typedColumns();
    @Nullable Object[] row = new Object[Tables.NODE_COLUMNS.size()];
    row[0] = hash.bytes();
    row[1] = refs;
    for (int i = 0; i < typed.size(); i++) {
      row[2 + i] = typed.get(i);
    }
    row[row.length - 1] = encoded;
    return row;
  }

  /** The columns between the reference count and the term. */
  public List<@Nullable Object> typedColumns() {
    Long seconds = time == null ? null : time.getEpochSecond();
    Integer nanos = time == null ? null : time.getNano();
    return Arrays.asList(whole, floor, rounded, truth, seconds, nanos, textStart);
  }

  /** Reads what {@link #typedColumns} gave, from a result's column on. */
  public static List<@Nullable Object> readTypedColumns(ResultSet row, int first)
      throws SQLException {
    return Arrays.asList(
        unlessNull(row, row.getLong(first)),
        unlessNull(row, row.getDouble(first + 1)),
        unlessNull(row, row.getBoolean(first + 2)),
        unlessNull(row, row.getBoolean(first + 3)),
        unlessNull(row, row.getLong(first + 4)),
        unlessNull(row, row.getInt(first + 5)),
        unlessNull(row, row.getInt(first + 6)));
  }

  private static @Nullable Object unlessNull(ResultSet row, Object justRead) throws SQLException {
    return row.wasNull() ? null : justRead;
  }

  private static NodeValue of(Number number) {
    if (number instanceof Double special && !Double.isFinite(special)) {
      return special.isNaN()
          ? new NodeValue(null, null, null, null, null, null)
          : new NodeValue(null, finite(special), true, null, null, null);
    }
    BigDecimal exact =
        number instanceof Double binary
            ? new BigDecimal(binary)
            : new BigDecimal(number.toString());
    // Through text, because doubleValue is not correctly rounded on every supported JDK.
    double floor = finite(Double.parseDouble(exact.toString()));
    if (new BigDecimal(floor).compareTo(exact) > 0) {
      floor = finite(Math.nextDown(floor));
    }
    boolean fits = exact.compareTo(BigDecimal.valueOf(exact.longValue())) == 0;
    return new NodeValue(
        fits ? exact.longValue() : null,
        floor,
        new BigDecimal(floor).compareTo(exact) != 0,
        null,
        null,
        null);
  }

  /** MySQL has no infinities. Adding zero makes the two zeros one. */
  private static double finite(double value) {
    return Math.max(-Double.MAX_VALUE, Math.min(value, Double.MAX_VALUE)) + 0.0;
  }
}
