package io.quadrille.query.internal.sandbox;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.Token;
import org.mozilla.javascript.Undefined;

/** Keeps BigInts small. Nothing can stop a power, or the reading of a numeral, once it runs. */
final class BigInts {
  /** Enough for any integer that a literal can hold. */
  private static final int MAX_BITS = 4096;

  /** The longest numeral of so many bits, which is in binary. */
  static final int MAX_DIGITS = MAX_BITS + 2;

  private BigInts() {}

  static void requireBits(Watchdog watchdog, double bits) {
    if (bits > MAX_BITS) {
      throw tooLarge(watchdog);
    }
  }

  /** Refuses a text with a long run of digits before an {@code n}, which the parser would read. */
  static void requireShortLiterals(Watchdog watchdog, String source) {
    for (int i = 0, digits = 0; source.length() > MAX_DIGITS && i < source.length(); i++) {
      char c = source.charAt(i);
      if (c == 'n' && digits > MAX_DIGITS) {
        throw tooLarge(watchdog);
      }
      digits = c == '_' || Character.digit(c, 16) >= 0 ? digits + 1 : 0;
    }
  }

  static Number exponent(Watchdog watchdog, @Nullable Object value) {
    Number exponent = ScriptRuntime.toNumeric(value);
    if (exponent instanceof BigInteger bits) {
      requireBits(watchdog, Math.abs(bits.doubleValue()));
    }
    return exponent;
  }

  /** Guards {@code asIntN} and {@code asUintN}. */
  static @Nullable Object truncate(BuiltinCall call) {
    requireBits(call.watchdog(), call.argAsNumber(0));
    return converting(call, 1);
  }

  /** Guards a built-in that makes a BigInt of this argument. */
  static @Nullable Object converting(BuiltinCall call, int index) {
    Object value = ScriptRuntime.toPrimitive(call.arg(index), ScriptRuntime.NumberClass);
    requireShortNumeral(call.watchdog(), value);
    return call.setArg(index, value).proceed();
  }

  /** Compares as the operator does, which reads a string as a BigInt if the other side is one. */
  static boolean compare(
      Watchdog watchdog, @Nullable Object left, @Nullable Object right, int operator) {
    boolean equality = operator == Token.EQ || operator == Token.NE;
    boolean byIdentity =
        equality
            && (isAbsent(left)
                || isAbsent(right)
                || (left instanceof Scriptable && right instanceof Scriptable));
    Class<?> hint = equality ? null : ScriptRuntime.NumberClass;
    Object first = byIdentity ? left : ScriptRuntime.toPrimitive(left, hint);
    Object second = byIdentity ? right : ScriptRuntime.toPrimitive(right, hint);
    if (first instanceof BigInteger || second instanceof BigInteger) {
      requireShortNumeral(watchdog, first);
      requireShortNumeral(watchdog, second);
    }
    return equality
        ? ScriptRuntime.eq(first, second) == (operator == Token.EQ)
        : ScriptRuntime.compare(first, second, operator);
  }

  private static boolean isAbsent(@Nullable Object value) {
    return value == null || Undefined.isUndefined(value);
  }

  private static void requireShortNumeral(Watchdog watchdog, @Nullable Object value) {
    if (value instanceof CharSequence numeral && numeral.length() > MAX_DIGITS) {
      throw tooLarge(watchdog);
    }
  }

  private static Error tooLarge(Watchdog watchdog) {
    return watchdog.tooLarge("A BigInt", MAX_BITS + " bits");
  }
}
