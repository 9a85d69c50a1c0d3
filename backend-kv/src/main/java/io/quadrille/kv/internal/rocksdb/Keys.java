package io.quadrille.kv.internal.rocksdb;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import java.util.Arrays;

/** RocksDB's key for an entry: the code of its space, and then its own key. */
final class Keys {
  static final int SPACE_BYTES = 1;

  private Keys() {}

  static byte[] of(Space space, Entry entry) {
    byte[] key = new byte[SPACE_BYTES + entry.keyLength()];
    key[0] = (byte) space.code();
    System.arraycopy(entry.bytes(), 0, key, SPACE_BYTES, entry.keyLength());
    return key;
  }

  /** The least key that is greater. */
  static byte[] after(byte[] key) {
    return Arrays.copyOf(key, key.length + 1);
  }

  /** Makes the entry hold only this key. */
  static Entry into(Entry entry, byte[] key) {
    return entry.clear().write(key, SPACE_BYTES, key.length - SPACE_BYTES).endKey();
  }

  /** Whether the entry comes before a key of its own space. */
  static boolean precedes(Entry entry, byte[] key) {
    return Arrays.compareUnsigned(entry.bytes(), 0, entry.keyLength(), key, SPACE_BYTES, key.length)
        < 0;
  }
}
