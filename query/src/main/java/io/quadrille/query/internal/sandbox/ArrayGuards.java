package io.quadrille.query.internal.sandbox;

import io.quadrille.query.internal.sandbox.Guards.Guard;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.SymbolKey;
import org.mozilla.javascript.Undefined;

/**
 * Guards the built-ins that loop over an array. An array of four billion holes costs nothing to
 * make, and nothing can stop such a loop once it runs.
 */
final class ArrayGuards {
  private ArrayGuards() {}

  /** A receiver would get to choose the object that is filled. */
  static Guard ofStatic(String name) {
    return switch (name) {
      case "from" -> ArrayGuards::from;
      case "of" -> call -> call.withoutReceiver().proceed();
      default -> BuiltinCall::proceed;
    };
  }

  static Guard ofMethod(String name) {
    Guard guard =
        switch (name) {
          case "join" ->
              call -> join(call, Undefined.isUndefined(call.arg(0)) ? "," : call.argAsText(0));
          case "toString", "toLocaleString" -> call -> join(call, ",");
          case "concat" -> ArrayGuards::concat;
          case "flat" -> ArrayGuards::flat;
          case "map", "flatMap" -> call -> mapping(call, 0, name.equals("flatMap") ? 1 : 0);
          case "sort", "toSorted" -> ArrayGuards::sort;
          default -> BuiltinCall::proceed;
        };
    return call -> {
      Guards.requireUnsealed(call.self());
      length(call, call.self());
      return guard.call(call);
    };
  }

  static @Nullable Object apply(BuiltinCall call) {
    length(call, call.arg(1));
    return call.proceed();
  }

  /** Reads an iterable first argument beforehand, where the watchdog can see it grow. */
  static @Nullable Object draining(BuiltinCall call) {
    return call.setArg(0, Iterables.drain(call.context(), call.scope(), call.arg(0))).proceed();
  }

  /** The length of an array or of something like one, which must be within the limit. */
  static long length(BuiltinCall call, @Nullable Object value) {
    double length = 0;
    if (value instanceof NativeArray array) {
      length = (double) array.getLength();
    } else if (value instanceof Scriptable object && !Undefined.isUndefined(object)) {
      length = fixedLength(object);
    }
    call.watchdog().requireElements(length);
    return (long) length;
  }

  /** A length that is computed could be small for the guard and huge for the built-in. */
  private static double fixedLength(Scriptable object) {
    for (Scriptable owner = object; owner != null; owner = owner.getPrototype()) {
      if (owner instanceof ScriptableObject slots
          && slots.getGetterOrSetter("length", 0, slots, false) instanceof Callable) {
        throw ScriptRuntime.typeError("The length of an array-like object cannot be a getter");
      }
    }
    Object length = ScriptableObject.getProperty(object, "length");
    if (length instanceof Scriptable) {
      throw ScriptRuntime.typeError("The length of an array-like object cannot be an object");
    }
    return length == Scriptable.NOT_FOUND ? 0 : ScriptRuntime.toNumber(length);
  }

  private static @Nullable Object from(BuiltinCall call) {
    Object source = Iterables.drain(call.context(), call.scope(), call.arg(0));
    length(call, source);
    return mapping(call.setArg(0, source).withoutReceiver(), 1, 0);
  }

  /** Keeps in sight what a callback returns, as the array under construction is out of sight. */
  private static @Nullable Object mapping(BuiltinCall call, int index, int depth) {
    if (!(call.arg(index) instanceof Callable callback)) {
      return call.proceed();
    }
    List<@Nullable Object> results = new ArrayList<>();
    long[] elements = {0};
    call.setCallback(
        index,
        (context, scope, self, args) -> {
          Object result = callback.call(context, scope, self, args);
          results.add(result);
          elements[0] = countFlattened(call, result, depth - 1, elements[0]);
          return result;
        });
    return call.watchdog().holding(results, call::proceed);
  }

  private static @Nullable Object concat(BuiltinCall call) {
    long total = length(call, call.self());
    for (int i = 0; i < call.count(); i++) {
      boolean spreads =
          call.arg(i) instanceof NativeArray
              || (call.arg(i) instanceof ScriptableObject object
                  && ScriptableObject.hasProperty(object, SymbolKey.IS_CONCAT_SPREADABLE));
      total += spreads ? length(call, call.arg(i)) : 1;
    }
    call.watchdog().requireElements((double) total);
    return call.proceed();
  }

  private static @Nullable Object flat(BuiltinCall call) {
    double depth = Undefined.isUndefined(call.arg(0)) ? 1 : call.argAsNumber(0);
    Scriptable self = call.self();
    long total = 0;
    for (int i = 0, length = (int) length(call, self); self != null && i < length; i++) {
      total = countFlattened(call, ScriptableObject.getProperty(self, i), depth - 1, total);
    }
    return call.proceed();
  }

  /** Adds to the count the value and, unless the depth is negative, what it holds. */
  private static long countFlattened(
      BuiltinCall call, @Nullable Object value, double depth, long counted) {
    long total = counted + 1;
    call.watchdog().requireElements((double) total);
    if (depth >= 0 && value instanceof NativeArray array) {
      for (int i = 0, length = (int) length(call, array); i < length; i++) {
        total = countFlattened(call, ScriptableObject.getProperty(array, i), depth - 1, total);
      }
    }
    return total;
  }

  /** Joins in the built-in's place, as only so is the length of each element's text known. */
  private static @Nullable Object join(BuiltinCall call, String separator) {
    Scriptable self = ScriptRuntime.toObject(call.context(), call.scope(), call.self());
    Set<Scriptable> open = SandboxContext.of(call.context()).arraysBeingJoined();
    if (!open.add(self)) {
      return "";
    }
    try {
      List<String> parts = new ArrayList<>();
      return call.watchdog().holding(parts, () -> join(call, self, separator, parts));
    } finally {
      open.remove(self);
    }
  }

  private static String join(
      BuiltinCall call, Scriptable array, String separator, List<String> parts) {
    long characters = -separator.length();
    for (int i = 0, length = (int) length(call, array); i < length; i++) {
      Object element = ScriptableObject.getProperty(array, i);
      boolean absent =
          element == null || element == Scriptable.NOT_FOUND || Undefined.isUndefined(element);
      String part = absent ? "" : ScriptRuntime.toString(element);
      characters += separator.length() + part.length();
      call.watchdog().requireCharacters((double) characters);
      parts.add(part);
    }
    return String.join(separator, parts);
  }

  /** Gives the watchdog turns, which the default order would not. */
  private static @Nullable Object sort(BuiltinCall call) {
    if (Undefined.isUndefined(call.arg(0))) {
      call.setCallback(
          0,
          (context, scope, self, pair) -> {
            call.watchdog().check();
            return ScriptRuntime.toString(pair[0]).compareTo(ScriptRuntime.toString(pair[1]));
          });
    }
    return call.proceed();
  }
}
