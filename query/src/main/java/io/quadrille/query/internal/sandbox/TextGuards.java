package io.quadrille.query.internal.sandbox;

import io.quadrille.query.internal.sandbox.Guards.Guard;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.SymbolKey;
import org.mozilla.javascript.Undefined;
import org.mozilla.javascript.regexp.NativeRegExp;

/** Guards the built-ins that make a long string of short ones, or search in quadratic time. */
final class TextGuards {
  /** The most comparisons of characters that one search may need: some seconds' worth. */
  private static final double MAX_SEARCH = 1e10;

  private TextGuards() {}

  static Guard ofMethod(String name) {
    return switch (name) {
      case "repeat" -> call -> making(call, call.selfAsText().length() * call.argAsNumber(0));
      case "padStart", "padEnd" -> call -> making(call, call.argAsNumber(0));
      case "concat" -> TextGuards::concat;
      case "split" -> TextGuards::split;
      case "replace", "replaceAll" -> call -> replace(call, searched(call));
      case "indexOf", "lastIndexOf", "includes" ->
          call -> {
            searched(call);
            return call.proceed();
          };
      default -> BuiltinCall::proceed;
    };
  }

  static Guard ofRegExpMethod(Object key) {
    if (SymbolKey.REPLACE.equals(key)) {
      return TextGuards::replaceMatches;
    }
    if (key.equals("exec")) {
      return call -> call.watchdog().collect(Guards.changing(call));
    }
    return key.equals("toString") ? BuiltinCall::proceed : Guards::changing;
  }

  static @Nullable Object raw(BuiltinCall call) {
    if (call.arg(0) instanceof Scriptable template
        && ScriptableObject.getProperty(template, "raw") instanceof Scriptable parts) {
      Object[] texts = new Object[(int) ArrayGuards.length(call, parts)];
      long characters = 0;
      for (int i = 0; i < texts.length; i++) {
        Object part = ScriptRuntime.getObjectIndex(parts, i, call.context());
        String text = ScriptRuntime.toString(part);
        texts[i] = text;
        characters += text.length();
        call.watchdog().requireCharacters((double) characters);
      }
      Scriptable fixed = call.context().newObject(call.scope());
      fixed.put("raw", fixed, call.context().newArray(call.scope(), texts));
      return making(call.setArg(0, fixed), (double) (characters + argumentLengths(call, 1)));
    }
    return call.proceed();
  }

  /** Rhino finds and keeps all the matches before it replaces the first. */
  private static @Nullable Object replaceMatches(BuiltinCall call) {
    Guards.requireUnsealed(call.self());
    return call.watchdog().collecting(() -> replace(call, call.argAsText(0)));
  }

  private static @Nullable Object making(BuiltinCall call, double characters) {
    call.watchdog().requireCharacters(characters);
    return call.proceed();
  }

  private static @Nullable Object concat(BuiltinCall call) {
    return making(call, (double) (call.selfAsText().length() + argumentLengths(call, 0)));
  }

  private static long argumentLengths(BuiltinCall call, int from) {
    long characters = 0;
    for (int i = from; i < call.count(); i++) {
      characters += call.argAsText(i).length();
      call.watchdog().requireCharacters((double) characters);
    }
    return characters;
  }

  /** The receiver's text, once it is known that the first argument can be sought in it in time. */
  private static String searched(BuiltinCall call) {
    String text = call.selfAsText();
    if (!(call.arg(0) instanceof NativeRegExp) && !Undefined.isUndefined(call.arg(0))) {
      double sought = call.argAsText(0).length();
      if ((text.length() - sought) * sought > MAX_SEARCH) {
        throw ScriptRuntime.rangeError("The strings are too long to search one in the other");
      }
    }
    return text;
  }

  private static @Nullable Object split(BuiltinCall call) {
    searched(call);
    long tooMany = call.watchdog().maxElements() + 1;
    long asked = Undefined.isUndefined(call.arg(1)) ? tooMany : ScriptRuntime.toUint32(call.arg(1));
    Object parts = call.setArg(1, (double) Math.min(asked, tooMany)).proceed();
    if (parts instanceof NativeArray array) {
      call.watchdog().requireElements((double) array.getLength());
    }
    return parts;
  }

  private static @Nullable Object replace(BuiltinCall call, String subject) {
    Watchdog watchdog = call.watchdog();
    long[] inserted = {0};
    if (call.arg(1) instanceof Callable replacer) {
      call.setCallback(
          1,
          (context, scope, self, match) -> {
            String text = ScriptRuntime.toString(replacer.call(context, scope, self, match));
            inserted[0] += text.length();
            watchdog.requireCharacters((double) inserted[0]);
            return text;
          });
      return call.proceed();
    }
    String template = call.argAsText(1);
    long references = template.chars().filter(c -> c == '$').count();
    double worst =
        (subject.length() + 1.0) * (double) (template.length() + references * subject.length());
    if (worst > (double) watchdog.maxCharacters()) {
      // Few replacements come near their worst case, so a dry run counts the real matches.
      boolean copiesContext = template.contains("$`") || template.contains("$'");
      call.setCallback(
          1,
          (context, scope, self, match) -> {
            int copied = (copiesContext ? subject : ScriptRuntime.toString(match[0])).length();
            inserted[0] += template.length() + references * copied;
            watchdog.requireCharacters((double) inserted[0]);
            return "";
          });
      call.proceed();
      call.setArg(1, template);
    }
    return call.proceed();
  }
}
