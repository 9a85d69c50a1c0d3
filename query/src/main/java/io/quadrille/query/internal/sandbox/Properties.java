package io.quadrille.query.internal.sandbox;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.Symbol;
import org.mozilla.javascript.SymbolKey;

/** Lists and changes the properties of built-ins, hidden and symbolic ones too. */
final class Properties {
  /** Rhino keeps these in fields, and lets an assignment to an heir write them, sealed or not. */
  private static final Set<String> FIELDS =
      Set.of("length", "prototype", "name", "arity", "arguments", "lastIndex");

  /** Some built-ins have methods under these that they do not list. */
  private static final List<Symbol> UNLISTED =
      List.of(
          SymbolKey.ITERATOR,
          SymbolKey.MATCH,
          SymbolKey.MATCH_ALL,
          SymbolKey.REPLACE,
          SymbolKey.SEARCH,
          SymbolKey.SPLIT,
          SymbolKey.TO_PRIMITIVE,
          SymbolKey.HAS_INSTANCE);

  private final Scriptable globals;
  private final Callable symbols;
  private final Callable descriptor;

  /** Takes Rhino's own reflection, before it is guarded. */
  Properties(Scriptable globals) {
    this.globals = globals;
    Scriptable object = (Scriptable) get(globals, "Object");
    this.symbols = (Callable) get(object, "getOwnPropertySymbols");
    this.descriptor = (Callable) get(object, "getOwnPropertyDescriptor");
  }

  static Object get(Scriptable owner, Object key) {
    return key instanceof Symbol symbol
        ? ScriptableObject.getProperty(owner, symbol)
        : ScriptableObject.getProperty(owner, key.toString());
  }

  /** Assigns to a property. One that is read-only stays as it is. */
  static void replace(ScriptableObject owner, Object key, Object value) {

    if (key instanceof Symbol symbol) {
      owner.put(symbol, owner, value);
    } else {
      owner.put(key.toString(), owner, value);
    }
  }

  static void remove(ScriptableObject owner, Object key) {
    if (key instanceof Symbol symbol) {
      owner.setAttributes(symbol, ScriptableObject.EMPTY);
      owner.delete(symbol);
    } else {
      owner.setAttributes(key.toString(), ScriptableObject.EMPTY);
      owner.delete(key.toString());
    }
  }

  List<Object> keys(ScriptableObject owner) {
    List<Object> keys = new ArrayList<>(List.of(owner.getAllIds()));
    keys.addAll(List.of(((NativeArray) call(symbols, owner)).toArray()));
    UNLISTED.stream()
        .filter(key -> owner.has(key, owner) && !keys.contains(key))
        .forEach(keys::add);
    return keys;
  }

  /** The {@code value}, {@code get} or {@code set} of an own property. No getter is run. */
  Object part(ScriptableObject owner, Object key, String part) {
    return call(descriptor, owner, key) instanceof ScriptableObject parts
        ? parts.get(part, parts)
        : Scriptable.NOT_FOUND;
  }

  /** Seals the roots and all that they lead to. */
  void sealAll(List<Scriptable> roots) {
    Deque<Object> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof ScriptableObject object && !object.isSealed()) {
        List<Object> reached = new ArrayList<>();
        reached.add(object.getPrototype());
        for (Object key : keys(object)) {
          for (String part : List.of("value", "get", "set")) {
            reached.add(part(object, key, part));
          }
          if (FIELDS.contains(key)
              && (object instanceof Callable || object instanceof NativeArray)) {
            String name = key.toString();
            object.setAttributes(name, object.getAttributes(name) | ScriptableObject.READONLY);
          }
        }
        object.sealObject();
        reached.stream().filter(ScriptableObject.class::isInstance).forEach(pending::push);
      }
    }
  }

  private Object call(Callable function, Object... args) {
    return function.call(Context.getCurrentContext(), globals, globals, args);
  }
}
