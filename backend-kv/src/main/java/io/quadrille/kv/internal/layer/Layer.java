package io.quadrille.kv.internal.layer;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last value that was given to each of some {@link Keys}, in their order. */
public interface Layer {
  /** No stored value is empty, since each ends in a checksum. */
  static boolean isRemoval(byte[] value) {
    return value.length == 0;
  }

  /** Takes changes in order of key. */
  interface Sink<E extends Exception> {
    void accept(byte[] key, byte[] value) throws E;
  }

  /** The first change in the key's space that is not before the key. It may be a removal. */
  Map.@Nullable Entry<byte[], byte[]> ceiling(byte[] key);

  <E extends Exception> void forEach(Sink<E> sink) throws E;

  /** Seeks in the state that these changes make of a base. */
  default boolean seek(Seeker base, Space space, Entry entry) {
    byte[] sought = Keys.of(space, entry);
    byte[] from = sought;
    Map.Entry<byte[], byte[]> change;
    while ((change = ceiling(from)) != null) {
      byte[] key = change.getKey();
      if (!Arrays.equals(key, from) && base.seek(space, entry) && Keys.precedes(entry, key)) {
        return true;
      }
      byte[] value = change.getValue();
      if (!isRemoval(value)) {
        Keys.into(entry, key).write(value, 0, value.length);
        return true;
      }
      from = Keys.after(key);
      Keys.into(entry, from);
    }
    if (base.seek(space, entry)) {
      return true;
    }
    Keys.into(entry, sought);
    return false;
  }

  /** Makes these changes to an update. */
  default void applyTo(Update update) {
    Entry entry = new Entry();
    forEach(
        (key, value) -> {
          Space space = Keys.spaceOf(key);
          if (!isRemoval(value)) {
            update.put(space, Keys.into(entry, key).write(value, 0, value.length));
          } else if (update.seek(space, Keys.into(entry, key))
              && Arrays.equals(Keys.of(space, entry), key)) {
            // What this layer added and then removed is not there to be removed.
            update.delete(space, entry);
          }
        });
  }
}
