package io.quadrille.query.internal.sandbox;

import java.util.ArrayList;
import java.util.List;

/**
 * A list that takes each object once.
 *
 * <p>An {@code IdentityHashMap} of millions is several times slower: it scatters references over a
 * huge array, which the collector must track, and it reads every object again as it grows.
 */
final class IdentityList {
  private final List<Object> objects = new ArrayList<>();

  /** Open addressing. A slot has an object's hash above its place from 1 on, or is 0 if free. */
  private long[] slots = new long[1 << 10];

  void addIfAbsent(Object object) {
    int hash = System.identityHashCode(object);
    int at = hash & (slots.length - 1);
    for (; slots[at] != 0; at = next(at)) {
      if (hashIn(slots[at]) == hash && isAt((int) slots[at] - 1, object)) {
        return;
      }
    }
    objects.add(object);
    slots[at] = (long) hash << Integer.SIZE | objects.size();
    if (objects.size() > slots.length / 4 * 3) {
      grow();
    }
  }

  int size() {
    return objects.size();
  }

  Object get(int index) {
    return objects.get(index);
  }

  private boolean isAt(int index, Object object) {
    return objects.get(index) == object;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long slot : old) {
      if (slot != 0) {
        int at = hashIn(slot) & (slots.length - 1);
        while (slots[at] != 0) {
          at = next(at);
        }
        slots[at] = slot;
      }
    }
  }

  private int next(int at) {
    return (at + 1) & (slots.length - 1);
  }

  private static int hashIn(long slot) {
    return (int) (slot >>> Integer.SIZE);
  }
}
