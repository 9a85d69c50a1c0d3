package io.quadrille.query.internal.sandbox;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.IteratorLikeIterable;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.SymbolKey;
import org.mozilla.javascript.Undefined;

/** Reads a script's iterables, which may be endless, within its limits. */
public final class Iterables {
  private Iterables() {}

  /** What the iterable gives, to its end. */
  public static List<@Nullable Object> read(Context context, Scriptable scope, Object iterable) {
    Watchdog watchdog = SandboxContext.of(context).watchdog();
    List<@Nullable Object> values = new ArrayList<>();
    Object iterator = ScriptRuntime.callIterator(iterable, context, scope);
    return watchdog.holding(
        values,
        () -> {
          try (IteratorLikeIterable source = new IteratorLikeIterable(context, scope, iterator)) {
            for (Object value : source) {
              values.add(value);
              watchdog.requireElements(values.size());
            }
          }
          return values;
        });
  }

  /** An array of what the value gives if it is iterable, and otherwise the value. */
  static @Nullable Object drain(Context context, Scriptable scope, @Nullable Object value) {
    if (value == null || Undefined.isUndefined(value)) {
      return value;
    }
    Scriptable object = ScriptRuntime.toObject(context, scope, value);
    if (object instanceof NativeArray array) {
      SandboxContext.of(context).watchdog().requireElements((double) array.getLength());
      if (!array.has(SymbolKey.ITERATOR, array)
          && array.getPrototype() == ScriptableObject.getArrayPrototype(scope)) {
        return array;
      }
    }
    return ScriptableObject.getProperty(object, SymbolKey.ITERATOR) instanceof Callable
        ? context.newArray(scope, read(context, scope, object).toArray())
        : value;
  }
}
