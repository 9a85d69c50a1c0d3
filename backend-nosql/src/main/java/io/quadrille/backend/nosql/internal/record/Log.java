package io.quadrille.backend.nosql.internal.record;

import io.quadrille.Cursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records of bytes. Values under one key are of one length, and the greatest of them stays. */
public interface Log {
  /** Names a record that belongs to an entry. */
  record Key(long entry, long attempt, long part) {}

  void put(Key key, byte[] value);

  byte @Nullable [] get(Key key);

  void delete(List<Key> keys);

  Cursor<Key> keys();
}
