package io.quadrille.query.internal.sandbox;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.NativeObject;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/**
 * Guards {@code JSON.stringify} by being its replacer, which sees each value as it is written. A
 * few small arrays that share one another can stand for a text of any length.
 */
final class JsonGuard {
  private final BuiltinCall call;
  private final @Nullable Callable replacer;
  private final @Nullable Set<String> keptKeys;
  private long characters;

  private JsonGuard(BuiltinCall call) {
    this.call = call;
    this.replacer = call.arg(1) instanceof Callable function ? function : null;
    this.keptKeys = call.arg(1) instanceof NativeArray keys ? texts(keys) : null;
  }

  static @Nullable Object stringify(BuiltinCall call) {
    return call.setCallback(1, new JsonGuard(call)::replace).proceed();
  }

  private @Nullable Object replace(
      Context context, Scriptable scope, Scriptable holder, Object[] keyAndValue) {
    Object value =
        replacer == null ? keyAndValue[1] : replacer.call(context, scope, holder, keyAndValue);
    characters += 2 + (holder instanceof NativeArray ? 0 : lengthOf(keyAndValue[0]));
    characters += lengthOf(value);
    call.watchdog().requireCharacters((double) characters);
    call.watchdog().check();
    if (value instanceof NativeArray) {
      ArrayGuards.length(call, value);
    } else if (keptKeys != null && value instanceof NativeObject object) {
      Scriptable kept = context.newObject(scope);
      for (String key : keptKeys) {
        ScriptRuntime.setObjectElem(
            kept, key, ScriptRuntime.getObjectElem(object, key, context), context);
      }
      return kept;
    }
    return value;
  }

  private static int lengthOf(@Nullable Object value) {
    if (value instanceof ScriptableObject boxed && boxed.getClassName().equals("String")) {
      return ScriptRuntime.toInt32(boxed.get("length", boxed));
    }
    return value instanceof CharSequence text ? text.length() : 0;
  }

  private Set<String> texts(NativeArray keys) {
    Set<String> texts = new LinkedHashSet<>();
    for (int i = 0, length = (int) ArrayGuards.length(call, keys); i < length; i++) {
      Object key = ScriptableObject.getProperty(keys, i);
      if (key instanceof CharSequence || key instanceof Number) {
        texts.add(ScriptRuntime.toString(key));
      }
    }
    return texts;
  }
}
