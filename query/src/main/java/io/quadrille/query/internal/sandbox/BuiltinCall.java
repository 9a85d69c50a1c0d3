package io.quadrille.query.internal.sandbox;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.Undefined;

/**
 * A call of a built-in, as its guard sees it. A guard that converts an argument in order to judge
 * it passes the converted one on, since a script's {@code valueOf} need not answer the same twice.
 */
final class BuiltinCall {
  private final Context context;
  private final Scriptable scope;
  private final Callable builtin;
  private @Nullable Scriptable self;
  private @Nullable Object[] args;

  BuiltinCall(
      Context context,
      Scriptable scope,
      Callable builtin,
      @Nullable Scriptable self,
      @Nullable Object[] args) {
    this.context = context;
    this.scope = scope;
    this.builtin = builtin;
    this.self = self;
    this.args = args;
  }

  @Nullable Object proceed() {
    return builtin.call(context, scope, self, args);
  }

  Watchdog watchdog() {
    return SandboxContext.of(context).watchdog();
  }

  Context context() {
    return context;
  }

  Scriptable scope() {
    return scope;
  }

  @Nullable Scriptable self() {
    return self;
  }

  int count() {
    return args.length;
  }

  @Nullable Object arg(int index) {
    return index < args.length ? args[index] : Undefined.instance;
  }

  BuiltinCall setArg(int index, @Nullable Object value) {
    int given = args.length;
    args = Arrays.copyOf(args, Math.max(given, index + 1));
    Arrays.fill(args, given, args.length, Undefined.instance);
    args[index] = value;
    return this;
  }

  BuiltinCall withoutReceiver() {
    self = null;
    return this;
  }

  /** Makes an argument a function of the guard's. */
  BuiltinCall setCallback(int index, Callable function) {
    return setArg(index, new LambdaFunction(scope, 0, function::call));
  }

  /** The receiver as text. A missing one is left for the built-in to refuse. */
  String selfAsText() {
    if (self == null || Undefined.isUndefined(self)) {
      return "";
    }
    String text = ScriptRuntime.toString(self);
    self = ScriptRuntime.toObject(context, scope, text);
    return text;
  }

  String argAsText(int index) {
    String text = ScriptRuntime.toString(arg(index));
    setArg(index, text);
    return text;
  }

  double argAsNumber(int index) {
    double number = ScriptRuntime.toNumber(arg(index));
    setArg(index, number);
    return number;
  }
}
