package io.quadrille.sparql.internal.syntax;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The texts that were parsed last, up to a total length. Thread-safe. */
final class Recent {
  /** In characters. A tree takes some tens of bytes for each. */
  private static final int CAPACITY = 1 << 17;

  private static final int LONGEST = CAPACITY / 8;
  private static final int ENTRY_WEIGHT = 100;

  private record Entry(Parsed parsed, long weight) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  synchronized @Nullable Parsed find(String text) {
    Entry entry = text.length() > LONGEST ? null : entries.get(text);
    return entry == null ? null : entry.parsed();
  }

  /** The expanded length is that of the text with every IRI in full. */
  synchronized void add(String text, long expandedLength, Parsed parsed) {
    Entry entry = new Entry(parsed, Math.max(text.length(), expandedLength) + ENTRY_WEIGHT);
    if (entry.weight() > LONGEST || entries.putIfAbsent(text, entry) != null) {
      return;
    }
    weight += entry.weight();
    for (Iterator<Entry> oldest = entries.values().iterator(); weight > CAPACITY; ) {
      weight -= oldest.next().weight();
      oldest.remove();
    }
  }
}
