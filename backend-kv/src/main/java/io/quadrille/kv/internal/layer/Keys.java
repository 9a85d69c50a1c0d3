package io.quadrille.kv.internal.layer;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A key that orders the entries of all spaces: the code of its space, and then its own key. */
public final class Keys {
  public static final int SPACE_BYTES = 1;

  private Keys() {}

  public static byte[] of(Space space, Entry entry) {
    byte[] key = new byte[SPACE_BYTES + entry.keyLength()];
    key[0] = (byte) space.code();
    System.arraycopy(entry.bytes(), 0, key, SPACE_BYTES, entry.keyLength());
    return key;
  }

  public static Space spaceOf(byte[] key) {
    return Space.ALL.get(key[0]);
  }

  /** The change if it is one in the key's space, and otherwise null. */
  public static Map.@Nullable Entry<byte[], byte[]> inSpaceOf(
      byte[] key, Map.@Nullable Entry<byte[], byte[]> change) {
    return change != null && change.getKey()[0] == key[0] ? change : null;
  }

  /** The least key that is greater. */
  public static byte[] after(byte[] key) {
    return Arrays.copyOf(key, key.length + 1);
  }

  /** Makes the entry hold only this key. */
  public static Entry into(Entry entry, byte[] key) {
    return entry.clear().write(key, SPACE_BYTES, key.length - SPACE_BYTES).endKey();
  }

  /** Whether the entry comes before a key of its own space. */
  public static boolean precedes(Entry entry, byte[] key) {
    return Arrays.compareUnsigned(entry.bytes(), 0, entry.keyLength(), key, SPACE_BYTES, key.length)
        < 0;
  }
}
