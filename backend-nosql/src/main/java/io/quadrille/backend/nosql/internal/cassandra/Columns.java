package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.cql.Row;
import com.datastax.oss.driver.api.core.type.codec.TypeCodec;
import com.datastax.oss.driver.api.core.type.codec.TypeCodecs;
import io.quadrille.backend.nosql.internal.record.Places;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and writes the values that tables have in common. */
final class Columns {
  /** The columns of a record's state, in the order of {@link #state}. */
  static final String STATE = "entry, added, deleted";

  // Given only the classes of the elements, the driver finds a codec by reflection for each row.
  private static final TypeCodec<List<Long>> NUMBERS = TypeCodecs.listOf(TypeCodecs.BIGINT);
  private static final TypeCodec<Map<String, Long>> FIELDS =
      TypeCodecs.mapOf(TypeCodecs.TEXT, TypeCodecs.BIGINT);

  private Columns() {}

  static ByteBuffer blob(Hash hash) {
    return ByteBuffer.wrap(hash.bytes());
  }

  static byte @Nullable [] bytes(Row row, int column) {
    ByteBuffer blob = row.getByteBuffer(column);
    if (blob == null) {
      return null;
    }
    byte[] bytes = new byte[blob.remaining()];
    blob.get(bytes);
    return bytes;
  }

  static Hash hash(Row row, int column) {
    return Hash.stored(bytes(row, column));
  }

  static @Nullable Map<String, Long> fields(Row row, int column) {
    return row.get(column, FIELDS);
  }

  static List<Object> state(Tally<?> tally) {
    return List.of(tally.entry(), tally.added(), tally.deleted());
  }

  /** Reads {@link #STATE} from a column onwards. Where it is null, that gives a placeholder. */
  static <K> Tally<K> tally(K key, Row row, int first, Places places) {
    return new Tally<>(
        key, 0, row.getLong(first), row.getLong(first + 1), row.getLong(first + 2), places);
  }

  static List<Long> list(Places places) {
    return Position.ALL.stream().map(places::at).toList();
  }

  static Places places(Row row, int column) {
    List<Long> numbers = row.get(column, NUMBERS);
    return numbers == null || numbers.isEmpty()
        ? Places.ZERO
        : new Places(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3));
  }
}
