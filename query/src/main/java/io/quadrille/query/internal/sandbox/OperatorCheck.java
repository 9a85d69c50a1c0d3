package io.quadrille.query.internal.sandbox;

import java.math.BigInteger;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Scriptable;

/** The functions that the {@link Rewriter} puts around operands and results. */
enum OperatorCheck implements Callable {
  /** Passes on a result that is not too large. */
  SIZE,
  /** Passes on the right side of a power or a shift that cannot take too long. */
  EXPONENT,
  /** Reads what is spread into an array, where the watchdog can see it. */
  SPREAD,
  /** Compares two values in place of the operator that its third argument names. */
  COMPARE;

  /** No identifier starts so, and a script cannot guess the rest to hide the check behind it. */
  private final String secretName = "\0" + ThreadLocalRandom.current().nextLong();

  static @Nullable OperatorCheck named(String name) {
    if (!name.isEmpty() && name.charAt(0) == '\0') {
      for (OperatorCheck check : values()) {
        if (check.secretName.equals(name)) {
          return check;
        }
      }
    }
    return null;
  }

  static @Nullable Object requireSize(Watchdog watchdog, @Nullable Object value) {
    if (value instanceof CharSequence text) {
      watchdog.requireCharacters(text.length());
    } else if (value instanceof BigInteger number) {
      BigInts.requireBits(watchdog, number.bitLength());
    }
    return value;
  }

  String secretName() {
    return secretName;
  }

  @Override
  public @Nullable Object call(Context context, Scriptable scope, Scriptable self, Object[] args) {
    Watchdog watchdog = SandboxContext.of(context).watchdog();
    return switch (this) {
      case SIZE -> requireSize(watchdog, args[0]);
      case SPREAD -> Iterables.drain(context, scope, args[0]);
      case EXPONENT -> BigInts.exponent(watchdog, args[0]);
      case COMPARE -> BigInts.compare(watchdog, args[0], args[1], ((Number) args[2]).intValue());
    };
  }
}
