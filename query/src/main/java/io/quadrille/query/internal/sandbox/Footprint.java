package io.quadrille.query.internal.sandbox;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.ContextFactory;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/**
 * Estimates the bytes that a script holds, by walking the objects that it can reach.
 *
 * <p>Rhino has no API for its frames, closures and collections, so the walk reads fields. It enters
 * only the packages whose objects a script can own, and so never the store or the caller's data.
 */
final class Footprint {
  private static final int HEADER = 16;
  private static final int REFERENCE = 4;
  private static final int ENTRY = 32;
  private static final Set<String> OWNED_PACKAGES =
      Set.of(
          "org.mozilla.javascript",
          "org.mozilla.javascript.regexp",
          "com.google.re2j",
          "io.quadrille",
          "io.quadrille.internal.step",
          "io.quadrille.internal.value",
          "io.quadrille.query.internal.gizmo");

  private record Layout(long bytes, List<Field> references) {}

  private static final ClassValue<Layout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return layoutOf(type);
        }
      };

  private final IdentityList reached = new IdentityList();

  private Footprint() {}

  /** The bytes that the roots reach, counted until they pass the limit. */
  static long of(List<Object> roots, long limit, Runnable checkpoint) {
    Footprint walk = new Footprint();
    roots.forEach(walk::reach);
    long bytes = 0;
    for (int visited = 0; bytes <= limit && visited < walk.reached.size(); visited++) {
      bytes += walk.visit(walk.reached.get(visited));
      if (visited % 4096 == 0) {
        checkpoint.run();
      }
    }
    return bytes;
  }

  private void reach(@Nullable Object object) {
    boolean shared =
        object instanceof ContextFactory
            || (object instanceof ScriptableObject scriptable && scriptable.isSealed());
    if (object != null && !shared) {
      reached.addIfAbsent(object);
    }
  }

  /** Reaches what the object refers to, and returns its own size. */
  private long visit(Object object) {
    if (object instanceof String text) {
      return 2L * HEADER + 2L * text.length();
    }
    if (object instanceof BigInteger number) {
      return 3L * HEADER + number.bitLength() / Byte.SIZE;
    }
    if (object instanceof Object[] array) {
      for (Object element : array) {
        reach(element);
      }
      return HEADER + (long) REFERENCE * array.length;
    }
    if (object.getClass().isArray()) {
      return HEADER + (long) Array.getLength(object) * (object instanceof byte[] ? 1 : Long.BYTES);
    }
    return object.getClass().getName().startsWith("java.")
        ? visitContents(object)
        : visitFields(object);
  }

  private long visitContents(Object object) {
    if (object instanceof Map<?, ?> map) {
      map.keySet().forEach(this::reach);
      map.values().forEach(this::reach);
      return HEADER + (long) ENTRY * map.size();
    }
    if (object instanceof Collection<?> collection) {
      collection.forEach(this::reach);
      return HEADER + (long) (object instanceof List ? REFERENCE : ENTRY) * collection.size();
    }
    return HEADER;
  }

  private long visitFields(Object object) {
    Layout layout = LAYOUTS.get(object.getClass());
    for (Field field : layout.references()) {
      try {
        reach(field.get(object));
      } catch (IllegalAccessException e) {
        throw new LinkageError(field + " was made accessible", e);
      }
    }
    return layout.bytes();
  }

  private static Layout layoutOf(Class<?> type) {
    long bytes = HEADER;
    List<Field> references = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (OWNED_PACKAGES.contains(owner.getPackageName())
          || Scriptable.class.isAssignableFrom(owner)) {
        for (Field field : owner.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            bytes += REFERENCE;
            if (!field.getType().isPrimitive() && field.trySetAccessible()) {
              references.add(field);
            }
          }
        }
      }
    }
    return new Layout(bytes, List.copyOf(references));
  }
}
