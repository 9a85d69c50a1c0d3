package io.quadrille.query.internal.sandbox;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.BaseFunction;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.TopLevel;

/** A global object: the library's, or a script's own, which inherits from the library's. */
@SuppressWarnings("serial") // Rhino's objects are serializable, but these never are serialized.
final class Globals extends TopLevel {
  /** All that is kept of Rhino's globals, so that what a later release adds stays out. */
  private static final Set<String> STANDARD =
      Set.of(
          """
          Array BigInt Boolean Date Function JSON Map Math Number Object RegExp Set String Symbol \
          WeakMap WeakSet Error EvalError InternalError RangeError ReferenceError SyntaxError \
          TypeError URIError Infinity NaN undefined decodeURI decodeURIComponent encodeURI \
          encodeURIComponent escape eval isFinite isNaN parseFloat parseInt unescape"""
              .split(" "));

  /** Not standard, but Rhino needs it to finish setting up. */
  private static final String ITERATOR = "Iterator";

  private final @Nullable Globals library;

  Globals() {
    this.library = null;
  }

  Globals(Globals library) {
    this.library = library;
    setPrototype(library);
    defineProperty("globalThis", this, DONTENUM);
  }

  /** Rhino calls this last as it sets up, and would now load what is lazy, such as typed arrays. */
  @Override
  public void cacheBuiltins(Scriptable scope, boolean sealed) {
    for (Object id : getAllIds()) {
      if (id instanceof String name && !STANDARD.contains(name) && !name.equals(ITERATOR)) {
        Properties.remove(this, name);
      }
    }
    super.cacheBuiltins(scope, sealed);
    Properties.remove(this, ITERATOR);
  }

  @Override
  public BaseFunction getBuiltinCtor(Builtins type) {
    return library == null ? super.getBuiltinCtor(type) : library.getBuiltinCtor(type);
  }

  @Override
  public Object get(String name, Scriptable start) {
    OperatorCheck check = OperatorCheck.named(name);
    return check == null ? super.get(name, start) : check;
  }
}
