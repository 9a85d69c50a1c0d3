package io.quadrille.query.internal.sandbox;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Script;

/** The scripts that ran last, compiled, up to a total length. Thread-safe. */
final class ScriptCache {
  private static final int CAPACITY = 1 << 20;

  /** What an entry weighs beyond its text, in characters. */
  private static final int OVERHEAD = 500;

  private final Map<String, Script> scripts = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  synchronized @Nullable Script find(String text) {
    return scripts.get(text);
  }

  synchronized void add(String text, Script script) {
    if (text.length() > CAPACITY / 4 || scripts.put(text, script) != null) {
      return;
    }
    weight += text.length() + OVERHEAD;
    for (Iterator<String> oldest = scripts.keySet().iterator(); weight > CAPACITY; ) {
      weight -= oldest.next().length() + OVERHEAD;
      oldest.remove();
    }
  }
}
