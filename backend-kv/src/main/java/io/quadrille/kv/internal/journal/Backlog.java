package io.quadrille.kv.internal.journal;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.layer.Keys;
import io.quadrille.kv.internal.layer.Layer;
import io.quadrille.spi.support.SipHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The changes that are in the journal and not yet in the engine. Immutable. */
final class Backlog implements Layer {
  static final Backlog EMPTY = new Backlog(0, List.of());

  private static final Comparator<Map.Entry<byte[], byte[]>> BY_KEY =
      Map.Entry.comparingByKey(Arrays::compareUnsigned);

  private final long base;
  private final List<Map.Entry<byte[], byte[]>> changes;

  private Backlog(long base, List<Map.Entry<byte[], byte[]>> changes) {
    this.base = base;
    this.changes = changes;
  }

  /** No changes to the state with this fingerprint. */
  static Backlog over(long base) {
    return new Backlog(base, List.of());
  }

  /**
   * Tells the states of all stores apart: the meta space holds a random key, and a version that
   * every commit raises.
   */
  static long fingerprint(Seeker state) {
    long fingerprint = 0;
    for (Entry entry = new Entry().writeByte(0).endKey(); entry.find(state, Space.META); ) {
      fingerprint = new SipHash(fingerprint, 0).of(entry.bytes(), 0, entry.length());
      Keys.into(entry, Keys.after(Keys.of(Space.META, entry)));
    }
    return fingerprint;
  }

  /** The fingerprint of the state that these changes are to be laid over. */
  long base() {
    return base;
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  boolean hides(byte[] key) {
    return indexOf(key) >= 0;
  }

  /** These changes, and then those of a later commit. */
  Backlog with(Layer later) {
    List<Map.Entry<byte[], byte[]>> merged = new ArrayList<>(changes);
    later.forEach(
        (key, value) -> {
          Map.Entry<byte[], byte[]> change = Map.entry(key, value);
          int index = Collections.binarySearch(merged, change, BY_KEY);
          if (index >= 0) {
            merged.set(index, change);
          } else {
            merged.add(-index - 1, change);
          }
        });
    return new Backlog(base, merged);
  }

  @Override
  public Map.@Nullable Entry<byte[], byte[]> ceiling(byte[] key) {
    int found = indexOf(key);
    int index = found >= 0 ? found : -found - 1;
    return index == changes.size() ? null : Keys.inSpaceOf(key, changes.get(index));
  }

  @Override
  public <E extends Exception> void forEach(Sink<E> sink) throws E {
    for (Map.Entry<byte[], byte[]> change : changes) {
      sink.accept(change.getKey(), change.getValue());
    }
  }

  /** The state that these changes make of a view, which it takes over. */
  View layOver(View view) {
    return new View() {
      @Override
      public Seeker seeker() {
        Seeker below = view.seeker();
        return new Seeker() {
          @Override
          public boolean seek(Space space, Entry entry) {
            return Backlog.this.seek(below, space, entry);
          }

          @Override
          public void close() {
            below.close();
          }
        };
      }

      @Override
      public void close() {
        view.close();
      }
    };
  }

  private int indexOf(byte[] key) {
    return Collections.binarySearch(changes, Map.entry(key, key), BY_KEY);
  }
}
