package io.quadrille.query.internal.sandbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** All that a script finds in place: the standard built-ins, guarded, and its host's additions. */
public final class Library {
  /** Values whose prototypes no global leads to. */
  private static final String UNNAMED =
      """
      [[].keys(), ''[Symbol.iterator](), ''.matchAll(/./g), new Map().keys(), new Set().keys(),
       (function* () {})(), function* () {}]""";

  /** Initialises the classes that report an error, which a nearly full stack would leave broken. */
  private static final String REHEARSAL = "try { eval('(') } catch (e) { e.stack }";

  private final Globals globals = new Globals();
  private final Map<String, ScriptableObject> prototypes = new HashMap<>();
  private final List<Scriptable> unnamed = new ArrayList<>();
  private final Properties properties;

  Library(Context context, Consumer<Library> additions) {
    context.initSafeStandardObjects(globals, false);
    properties = new Properties(globals);
    for (Object sample : (NativeArray) context.evaluateString(globals, UNNAMED, "", 1, null)) {
      for (Scriptable at = ((Scriptable) sample).getPrototype();
          at != null;
          at = at.getPrototype()) {
        unnamed.add(at);
      }
    }
    context.evaluateString(globals, REHEARSAL, "", 1, null);
    Guards.install(globals, unnamed, properties);
    additions.accept(this);
  }

  /** The object that holds the global functions. */
  public ScriptableObject globals() {
    return globals;
  }

  /** Adds an empty prototype for a host's objects. */
  public ScriptableObject definePrototype(String name) {
    ScriptableObject prototype = (ScriptableObject) Context.getCurrentContext().newObject(globals);
    prototypes.put(name, prototype);
    return prototype;
  }

  public Scriptable prototype(String name) {
    return requireNonNull(prototypes.get(name), name);
  }

  /** Adds a function to the globals or to a prototype. */
  public void define(ScriptableObject owner, String name, Callable function) {
    Callable checked =
        (context, scope, self, args) -> {
          SandboxContext.of(context).watchdog().checkTime();
          return function.call(context, scope, self, args);
        };
    owner.defineProperty(
        name,
        new LambdaFunction(globals, name, 0, checked::call, false),
        ScriptableObject.DONTENUM);
  }

  /** Makes this fit for sharing: nothing that a script can reach in it can be changed. */
  Library sealed() {
    List<Scriptable> roots = new ArrayList<>(unnamed);
    roots.addAll(prototypes.values());
    roots.add(globals);
    properties.sealAll(roots);
    return this;
  }

  Globals newScope() {
    return new Globals(globals);
  }
}
