package io.quadrille.kv.internal.layer;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Changes in a sorted map. */
public final class HeapChanges implements Changes {
  /** The heap for a node of the map and the headers of two arrays. */
  private static final int BYTES_PER_CHANGE = 80;

  private final NavigableMap<byte[], byte[]> changes = new TreeMap<>(Arrays::compareUnsigned);
  private long bytes;

  public HeapChanges() {}

  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** The heap that these take. */
  public long bytes() {
    return bytes;
  }

  @Override
  public void put(byte[] key, byte[] value) {
    byte[] former = changes.put(key, value);
    bytes += value.length + (former == null ? BYTES_PER_CHANGE + key.length : -former.length);
  }

  @Override
  public Map.@Nullable Entry<byte[], byte[]> ceiling(byte[] key) {
    return Keys.inSpaceOf(key, changes.ceilingEntry(key));
  }

  @Override
  public <E extends Exception> void forEach(Sink<E> sink) throws E {
    for (Map.Entry<byte[], byte[]> change : changes.entrySet()) {
      sink.accept(change.getKey(), change.getValue());
    }
  }

  @Override
  public Changes another() {
    return new HeapChanges();
  }

  @Override
  public void close() {
    clear();
  }

  public void clear() {
    changes.clear();
    bytes = 0;
  }
}
