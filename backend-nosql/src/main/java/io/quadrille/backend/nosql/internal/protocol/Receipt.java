package io.quadrille.backend.nosql.internal.protocol;

import io.quadrille.backend.nosql.internal.record.Log;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which attempt won an entry, and when it was applied. It is logged before the horizon reaches the
 * entry, so before any later entry is committed, and is kept until the floor does. Of several
 * clients that apply the entry, the last one's time stays.
 */
record Receipt(long winner, Instant time) {
  /** Stands in a key for the attempt, which the reader of a receipt does not know. */
  private static final long NO_ATTEMPT = 0;

  static boolean isAt(Log.Key key) {
    return key.attempt() == NO_ATTEMPT;
  }

  static @Nullable Receipt read(Log log, long entry) {
    byte[] bytes = log.get(keyOf(entry));
    if (bytes == null) {
      return null;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return new Receipt(in.getLong(), Instant.ofEpochMilli(in.getLong()));
  }

  void write(Log log, long entry) {
    log.put(
        keyOf(entry),
        ByteBuffer.allocate(2 * Long.BYTES).putLong(winner).putLong(time.toEpochMilli()).array());
  }

  private static Log.Key keyOf(long entry) {
    return new Log.Key(entry, NO_ATTEMPT, 0);
  }
}
