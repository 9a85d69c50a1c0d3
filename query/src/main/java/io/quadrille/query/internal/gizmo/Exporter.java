package io.quadrille.query.internal.gizmo;

import io.quadrille.Term;
import io.quadrille.query.internal.sandbox.Iterables;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** Copies one value out of a script as a result, much as {@code JSON.stringify} would see it. */
final class Exporter {
  private static final int MAX_DEPTH = 200;
  private static final int BYTES_PER_VALUE = 48;

  private final Evaluation evaluation;
  private final Context context;
  private final Scriptable scope;
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>(4));

  /** Parts that a value shares are copied each time, so a small value can make a huge result. */
  private long bytes;

  /** The kind of the last path, filter or graph that was met. These are not data. */
  private @Nullable String handleKind;

  private Exporter(Evaluation evaluation) {
    this.evaluation = evaluation;
    this.context = evaluation.realm().context();
    this.scope = evaluation.realm().globals();
  }

  /** The argument of {@code emit}, which must be data. */
  static Object emitted(Call call) {
    Exporter exporter = new Exporter(call.evaluation());
    Object result = exporter.export(call.arg(0));
    if (exporter.handleKind != null) {
      String hint = exporter.handleKind.equals(Handle.PATH) ? "; run it with toArray()" : "";
      throw call.error("expects data, not a " + exporter.handleKind + hint);
    }
    if (result == null) {
      throw call.expected("data", call.arg(0));
    }
    return result;
  }

  /** A script's last value, if that is data. */
  static Optional<Object> ifData(Evaluation evaluation, @Nullable Object value) {
    if (Call.isAbsent(value)) {
      return Optional.empty();
    }
    Exporter exporter = new Exporter(evaluation);
    return Optional.ofNullable(exporter.export(value)).filter(data -> exporter.handleKind == null);
  }

  private @Nullable Object export(@Nullable Object value) {
    charge(value instanceof CharSequence text ? text.length() : 0);
    if (value instanceof CharSequence text) {
      return text.toString();
    }
    if (value instanceof BigInteger whole) {
      return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
    }
    if (value instanceof Number number) {
      return TermValues.result(number.doubleValue(), evaluation.style());
    }
    if (value instanceof Handle handle) {
      if (Handle.unwrap(handle) instanceof Term term) {
        charge(term.text().length());
        return evaluation.style().resultOf(term);
      }
      handleKind = handle.getClassName();
      return null;
    }
    if (value instanceof Scriptable object && !isSkipped(object)) {
      return exportNested(object);
    }
    return value instanceof Boolean ? value : null;
  }

  private @Nullable Object exportNested(Scriptable object) {
    evaluation.watchdog().check();
    if (open.size() == MAX_DEPTH) {
      throw ScriptRuntime.rangeError("A result may be nested at most " + MAX_DEPTH + " deep");
    }
    if (!open.add(object)) {
      throw ScriptRuntime.typeError("A result cannot contain itself");
    }
    Object result = exportObject(object);
    open.remove(object);
    return result;
  }

  private @Nullable Object exportObject(Scriptable object) {
    return switch (object.getClassName()) {
      case "Date" ->
          Terms.instant(object)
              .map(time -> evaluation.style().resultOf(Term.literal(time)))
              .orElse(null);
      case "String", "Number", "Boolean", "BigInt" -> export(ScriptRuntime.toPrimitive(object));
      case "RegExp", "Error" -> export(ScriptRuntime.toString(object));
      case "Set", "Map" ->
          export(context.newArray(scope, Iterables.read(context, scope, object).toArray()));
      default -> {
        if (ScriptableObject.getProperty(object, "toJSON") instanceof Callable toJson) {
          Object replacement = toJson.call(context, scope, object, new Object[] {""});
          if (replacement != object) {
            yield export(replacement);
          }
        }
        yield object instanceof NativeArray array ? elements(array) : members(object);
      }
    };
  }

  private List<@Nullable Object> elements(NativeArray array) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (long i = 0, length = array.getLength(); i < length; i++) {
      elements.add(export(ScriptRuntime.getObjectIndex(array, (int) i, context)));
      evaluation.watchdog().grow(elements.size());
    }
    return elements;
  }

  private Map<String, @Nullable Object> members(Scriptable object) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (Object id : object.getIds()) {
      String name = id.toString();
      Object member = ScriptRuntime.getObjectElem(object, id, context);
      charge(name.length());
      if (!isSkipped(member)) {
        members.put(name, export(member));
      }
    }
    return members;
  }

  private void charge(int characters) {
    bytes += BYTES_PER_VALUE + characters;
    evaluation.watchdog().requireBytes(bytes);
  }

  private static boolean isSkipped(@Nullable Object value) {
    return switch (ScriptRuntime.typeof(value)) {
      case "undefined", "function", "symbol" -> true;
      default -> false;
    };
  }
}
