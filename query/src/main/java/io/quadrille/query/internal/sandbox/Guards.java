package io.quadrille.query.internal.sandbox;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.BaseFunction;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.SymbolKey;

/**
 * Puts the built-in functions behind guards. Each gives the watchdog a turn and has its result
 * checked; those that can do too much in one call, or can get past a seal, are judged first.
 */
final class Guards {
  /** Makes a call of a built-in, or refuses it. */
  interface Guard {
    @Nullable Object call(BuiltinCall call);
  }

  /**
   * These keep state for all scripts, define properties on any object, or are Rhino's own ways to
   * the same work as a guarded function. With {@code species}, a script could have a built-in fill
   * an object of its choice, and {@code unscopables} is made too late to be sealed, under the empty
   * name too.
   */
  private static final Set<Object> REMOVED =
      Set.of(
          "stackTraceLimit",
          "prepareStackTrace",
          "captureStackTrace",
          "for",
          "keyFor",
          "toSource",
          "species",
          SymbolKey.SPECIES,
          SymbolKey.UNSCOPABLES,
          "");

  private static final Set<String> ARRAY_STATICS = Set.of("from", "of", "isArray");

  /** The interpreter must know {@code eval} by sight, and {@code call} does no work of its own. */
  private static final Set<String> UNGUARDED = Set.of("constructor", "eval", "call");

  private final Globals globals;
  private final Properties properties;

  /** Keeps a function with two names, and one that is guarded already, as one function. */
  private final IdentityHashMap<Object, Object> guarded = new IdentityHashMap<>();

  private Guards(Globals globals, Properties properties) {
    this.globals = globals;
    this.properties = properties;
  }

  static void install(Globals globals, List<Scriptable> unnamed, Properties properties) {
    Guards guards = new Guards(globals, properties);
    for (Object id : globals.getAllIds()) {
      String name = id.toString();
      if (globals.get(name, globals) instanceof ScriptableObject global) {
        if (Character.isLowerCase(name.charAt(0))) {
          guards.guard(globals, "", name);
        } else {
          guards.guardAll(global, name);
          if (global.get("prototype", global) instanceof ScriptableObject prototype) {
            guards.guardAll(prototype, name + ".prototype");
          }
        }
      }
    }
    unnamed.forEach(prototype -> guards.guardAll((ScriptableObject) prototype, ""));
    guards.guardProtoSetter();
    guards.guardBigInt();
  }

  /** Refuses to go on if the object belongs to the shared library. */
  static void requireUnsealed(@Nullable Object target) {
    if (target instanceof ScriptableObject object && object.isSealed()) {
      throw ScriptRuntime.typeError("Cannot modify a sealed built-in object");
    }
  }

  private void guardAll(ScriptableObject owner, String ownerName) {
    for (Object key : properties.keys(owner)) {
      if (REMOVED.contains(key) || (ownerName.equals("Array") && isGeneric(owner, key))) {
        Properties.remove(owner, key);
      } else if (!key.equals("prototype")) {
        guard(owner, ownerName, key);
      }
    }
  }

  /** Rhino has {@code Array.join(a)} beside {@code a.join()}, and so on. */
  private boolean isGeneric(ScriptableObject array, Object key) {
    return !ARRAY_STATICS.contains(key)
        && properties.part(array, key, "value") instanceof LambdaFunction;
  }

  private void guard(ScriptableObject owner, String ownerName, Object key) {
    if (!UNGUARDED.contains(key)
        && properties.part(owner, key, "value") instanceof BaseFunction builtin) {
      Object wrapper = guarded.get(builtin);
      if (wrapper == null) {
        wrapper = wrap(builtin, guardOf(ownerName, key));
        guarded.put(builtin, wrapper);
        guarded.put(wrapper, wrapper);
      }
      Properties.replace(owner, key, wrapper);
    }
  }

  private LambdaFunction wrap(BaseFunction builtin, Guard guard) {
    Callable wrapper =
        (context, scope, self, args) -> {
          BuiltinCall call = new BuiltinCall(context, scope, builtin, self, args);
          call.watchdog().checkCall();
          return OperatorCheck.requireSize(call.watchdog(), guard.call(call));
        };
    return new LambdaFunction(
        globals, builtin.getFunctionName(), builtin.getLength(), wrapper::call, false);
  }

  private void guardProtoSetter() {
    ScriptableObject prototype = (ScriptableObject) ScriptableObject.getObjectPrototype(globals);
    Object getter = properties.part(prototype, "__proto__", "get");
    BaseFunction setter = (BaseFunction) properties.part(prototype, "__proto__", "set");
    ScriptableObject.DescriptorInfo guardedSetter =
        new ScriptableObject.DescriptorInfo(
            false,
            Scriptable.NOT_FOUND,
            true,
            getter,
            wrap(setter, Guards::changing),
            Scriptable.NOT_FOUND);
    prototype.defineOwnProperty(Context.getCurrentContext(), "__proto__", guardedSetter);
  }

  /** The one constructor that is guarded, which is simple as it takes no {@code new}. */
  private void guardBigInt() {
    BaseFunction builtin = (BaseFunction) Properties.get(globals, "BigInt");
    LambdaFunction wrapper = wrap(builtin, call -> BigInts.converting(call, 0));
    for (String name : List.of("asIntN", "asUintN", "prototype")) {
      wrapper.defineProperty(name, Properties.get(builtin, name), ScriptableObject.DONTENUM);
    }
    Properties.replace(
        (ScriptableObject) Properties.get(builtin, "prototype"), "constructor", wrapper);
    Properties.replace(globals, "BigInt", wrapper);
  }

  private static Guard guardOf(String owner, Object key) {
    String name = key instanceof String text ? text : "";
    return switch (owner) {
      case "Array" -> ArrayGuards.ofStatic(name);
      case "Array.prototype" -> ArrayGuards.ofMethod(name);
      case "Function.prototype" -> name.equals("apply") ? ArrayGuards::apply : BuiltinCall::proceed;
      case "String" -> name.equals("raw") ? TextGuards::raw : BuiltinCall::proceed;
      case "String.prototype" -> TextGuards.ofMethod(name);
      case "JSON" -> name.equals("stringify") ? JsonGuard::stringify : BuiltinCall::proceed;
      case "BigInt" -> name.startsWith("as") ? BigInts::truncate : BuiltinCall::proceed;
      case "Object", "Map" -> ofObjectFunction(name);
      case "Map.prototype", "Set.prototype" -> Guards::holdingReceiver;
      case "Date.prototype" -> name.startsWith("set") ? Guards::changing : BuiltinCall::proceed;
      case "RegExp.prototype" -> TextGuards.ofRegExpMethod(key);
      default -> BuiltinCall::proceed;
    };
  }

  private static Guard ofObjectFunction(String name) {
    return switch (name) {
      case "assign",
          "defineProperty",
          "defineProperties",
          "freeze",
          "preventExtensions",
          "seal",
          "setPrototypeOf" ->
          call -> {
            requireUnsealed(call.arg(0));
            return call.proceed();
          };
      case "fromEntries", "groupBy" -> ArrayGuards::draining;
      default -> BuiltinCall::proceed;
    };
  }

  static @Nullable Object changing(BuiltinCall call) {
    requireUnsealed(call.self());
    return call.proceed();
  }

  private static @Nullable Object holdingReceiver(BuiltinCall call) {
    call.watchdog().holdCollection(call.self());
    return call.proceed();
  }
}
