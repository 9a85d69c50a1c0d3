package io.quadrille.kv.internal.rocksdb;

import io.quadrille.kv.internal.layer.Changes;
import io.quadrille.kv.internal.layer.HeapChanges;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes of any number. The recent ones are in the heap, and move to an {@link Overflow} whenever
 * they outgrow their share of it.
 */
final class SpillingChanges implements Changes {
  private final Path scratch;
  private final long maxBytes;
  private final HeapChanges recent = new HeapChanges();
  private @Nullable Overflow overflow;

  SpillingChanges(Path scratch, long maxBytes) {
    this.scratch = scratch;
    this.maxBytes = maxBytes;
  }

  boolean isEmpty() {
    return recent.isEmpty() && overflow == null;
  }

  boolean hasOverflowed() {
    return overflow != null;
  }

  @Override
  public Changes another() {
    return new SpillingChanges(scratch, maxBytes);
  }

  @Override
  public void put(byte[] key, byte[] value) {
    recent.put(key, value);
    if (recent.bytes() > maxBytes) {
      moveToDisk();
    }
  }

  @Override
  public Map.@Nullable Entry<byte[], byte[]> ceiling(byte[] key) {
    Map.Entry<byte[], byte[]> newer = recent.ceiling(key);
    if (overflow == null || (newer != null && Arrays.equals(newer.getKey(), key))) {
      return newer;
    }
    Map.Entry<byte[], byte[]> older = overflow.ceiling(key);
    if (older == null || newer == null) {
      return older == null ? newer : older;
    }
    return Arrays.compareUnsigned(older.getKey(), newer.getKey()) < 0 ? older : newer;
  }

  @Override
  public <E extends Exception> void forEach(Sink<E> sink) throws E {
    if (overflow == null) {
      recent.forEach(sink);
    } else {
      moveToDisk().forEach(sink);
    }
  }

  @Override
  public void close() {
    recent.close();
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
    return overflow;
  }
}
