package io.quadrille.kv.internal.rocksdb;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The last value that an update gave to each key, in order of key. The recent ones are in the heap,
 * and move to an {@link Overflow} whenever they outgrow their share of it. Its owner guards it.
 */
final class Changes implements AutoCloseable {
  /** No stored value is empty, since each ends in a checksum. */
  static final byte[] REMOVAL = {};

  /** The heap for a node of the map and the headers of two arrays. */
  private static final int BYTES_PER_CHANGE = 80;

  /** Takes changes in order of key. */
  interface Sink<E extends Exception> {
    void accept(byte[] key, byte[] value) throws E;
  }

  private final Path scratch;
  private final long maxBytes;
  private final NavigableMap<byte[], byte[]> recent = new TreeMap<>(Arrays::compareUnsigned);
  private long bytes;
  private @Nullable Overflow overflow;

  Changes(Path scratch, long maxBytes) {
    this.scratch = scratch;
    this.maxBytes = maxBytes;
  }

  static boolean isRemoval(byte[] value) {
    return value.length == 0;
  }

  /** Empty changes with the same limits. */
  Changes another() {
    return new Changes(scratch, maxBytes);
  }

  boolean isEmpty() {
    return recent.isEmpty() && overflow == null;
  }

  boolean hasOverflowed() {
    return overflow != null;
  }

  void put(byte[] key, byte[] value) {
    byte[] former = recent.put(key, value);
    bytes += value.length + (former == null ? BYTES_PER_CHANGE + key.length : -former.length);
    if (bytes > maxBytes) {
      moveToDisk();
    }
  }

  /** The first change in the key's space that is not before the key. It may be a removal. */
  Map.@Nullable Entry<byte[], byte[]> ceiling(byte[] key) {
    Map.Entry<byte[], byte[]> newer = recent.ceilingEntry(key);
    if (newer != null && newer.getKey()[0] != key[0]) {
      newer = null;
    }
    if (overflow == null || (newer != null && Arrays.equals(newer.getKey(), key))) {
      return newer;
    }
    Map.Entry<byte[], byte[]> older = overflow.ceiling(key);
    if (older == null || newer == null) {
      return older == null ? newer : older;
    }
    return Arrays.compareUnsigned(older.getKey(), newer.getKey()) < 0 ? older : newer;
  }

  <E extends Exception> void forEach(Sink<E> sink) throws E {
    if (overflow != null) {
      moveToDisk().forEach(sink);
      return;
    }
    for (Map.Entry<byte[], byte[]> change : recent.entrySet()) {
      sink.accept(change.getKey(), change.getValue());
    }
  }

  @Override
  public void close() {
    recent.clear();
    if (overflow != null) {
      overflow.close();
    }
  }

  private Overflow moveToDisk() {
    if (overflow == null) {
      overflow = new Overflow(scratch);
    }
    overflow.putAll(recent);
    recent.clear();
    bytes = 0;
    return overflow;
  }
}
