package io.quadrille.query.internal.gizmo;

import io.quadrille.query.internal.sandbox.Library;
import io.quadrille.spi.support.NativeValues;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** Makes the objects of one script. */
record Realm(Context context, Library library, ScriptableObject globals) {
  Handle handle(String kind, Object value) {
    return new Handle(globals, library.prototype(kind), kind, value);
  }

  Scriptable array(List<Object> elements) {
    return context.newArray(globals, elements.toArray());
  }

  /** The script's form of what {@link TermValues} gives. A number is never rounded. */
  Object value(Object plain) {
    if (plain instanceof Long whole) {
      boolean exact = whole >= -NativeValues.MAX_EXACT && whole <= NativeValues.MAX_EXACT;
      return exact ? (Object) whole.doubleValue() : BigInteger.valueOf(whole);
    }
    if (plain instanceof Map<?, ?> members) {
      Scriptable object = context.newObject(globals);
      members.forEach((name, member) -> define(object, name.toString(), value(member)));
      return object;
    }
    return plain;
  }

  /** Sets an own property, whether its name looks like an index or is an inherited setter's. */
  private static void define(Scriptable object, String name, Object value) {
    ScriptRuntime.StringIdOrIndex key = ScriptRuntime.toStringIdOrIndex(name);
    if (key.getStringId() == null) {
      object.put(key.getIndex(), object, value);
    } else {
      object.put(name, object, value);
    }
  }
}
