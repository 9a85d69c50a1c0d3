package io.quadrille.query.internal.gizmo;

import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Via;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.Undefined;

/**
 * A call of one of Gizmo's functions. It reads the arguments, and words what is wrong with them.
 */
final class Call {
  private static final int MAX_NESTING = 100;

  private final Evaluation evaluation;
  private final String name;
  private final @Nullable Scriptable self;
  private final @Nullable Object[] args;

  Call(Evaluation evaluation, String name, @Nullable Scriptable self, @Nullable Object[] args) {
    this.evaluation = evaluation;
    this.name = name;
    this.self = self;
    this.args = args;
  }

  static boolean isAbsent(@Nullable Object value) {
    return value == null || Undefined.isUndefined(value);
  }

  Evaluation evaluation() {
    return evaluation;
  }

  /** The path that the method was called on. */
  Path path() {
    return self(Path.class, "a path");
  }

  /** The steps of that path, to add another to. */
  Traversal steps() {
    return path().steps();
  }

  /** That path, ready to run. */
  Traversal traversal() {
    return evaluation.traversal(path());
  }

  <T> T self(Class<T> type, String what) {
    Object value = Handle.unwrap(self);
    if (!type.isInstance(value)) {
      throw error("must be called on " + what);
    }
    return type.cast(value);
  }

  int count() {
    return args.length;
  }

  @Nullable Object arg(int index) {
    return index < args.length ? args[index] : Undefined.instance;
  }

  Call requireCount(int least, int most) {
    if (args.length < least || args.length > most) {
      String expected = least == most ? Integer.toString(least) : least + " to " + most;
      throw error(
          "takes "
              + expected
              + (expected.equals("1") ? " argument" : " arguments")
              + ", not "
              + args.length);
    }
    return this;
  }

  String text(int index) {
    if (arg(index) instanceof CharSequence text) {
      return text.toString();
    }
    throw expected("a string", arg(index));
  }

  /** A number, or a string that holds one, without its fraction. */
  long integer(int index) {
    Object value = arg(index);
    double number =
        value instanceof Number given
            ? given.doubleValue()
            : value instanceof CharSequence ? ScriptRuntime.toNumber(value) : Double.NaN;
    if (Double.isNaN(number)) {
      throw expected("a number", value);
    }
    return (long) number;
  }

  /** A path, or nothing for null. */
  Optional<Traversal> optionalPath(int index) {
    if (Handle.unwrap(arg(index)) instanceof Path path) {
      return Optional.of(evaluation.traversal(path));
    }
    if (isAbsent(arg(index))) {
      return Optional.empty();
    }
    throw expected("a path", arg(index));
  }

  /** The arguments from this one on, with arrays flattened. */
  List<@Nullable Object> rest(int from) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = from; i < args.length; i++) {
      flatten(args[i], values, 0);
    }
    return values;
  }

  /** One argument, flattened if it is an array. */
  List<@Nullable Object> list(int index) {
    List<@Nullable Object> values = new ArrayList<>();
    flatten(arg(index), values, 0);
    return values;
  }

  /** The terms that the values stand for, in all their usual spellings. */
  List<Term> terms(List<@Nullable Object> values) {
    List<Term> terms = new ArrayList<>();
    return evaluation
        .watchdog()
        .holding(
            terms,
            () -> {
              for (Object value : values) {
                terms.addAll(spellings(value));
                evaluation.watchdog().grow(terms.size());
              }
              return terms;
            });
  }

  /** One term, in its standard spelling. Here the empty string is the empty literal. */
  Term term(int index) {
    List<Term> spellings = spellings(arg(index));
    return spellings.isEmpty() ? Term.literal("") : spellings.get(0);
  }

  /** The names in the arguments from this one on. Null is none. */
  String[] tags(int from) {
    List<String> names = new ArrayList<>();
    for (Object value : rest(from)) {
      if (value instanceof CharSequence tag) {
        names.add(tag.toString());
      } else if (!isAbsent(value)) {
        throw expected("a tag's name", value);
      }
    }
    return names.toArray(new String[0]);
  }

  /** The first argument as terms or a path, which must be given. */
  Via predicates() {
    return Handle.unwrap(arg(0)) instanceof Path path
        ? Via.of(evaluation.traversal(path))
        : Via.of(terms(list(0)));
  }

  /** The first argument as terms, a path or "any", with the other arguments as its tags. */
  Via via() {
    Object first = arg(0);
    boolean any =
        isAbsent(first)
            || (first instanceof CharSequence text && text.length() == 0)
            || (first instanceof NativeArray array && array.getLength() == 0);
    Via via = any ? Via.any() : predicates();
    return args.length > 1 ? via.tag(tags(1)) : via;
  }

  RuntimeException error(String problem) {
    return ScriptRuntime.typeError(name + "() " + problem);
  }

  RuntimeException expected(String what, @Nullable Object found) {
    return error("expects " + what + ", not " + describe(found));
  }

  private List<Term> spellings(@Nullable Object value) {
    return Terms.of(value, evaluation.style()).orElseThrow(() -> expected("a term", value));
  }

  private void flatten(@Nullable Object value, List<@Nullable Object> values, int depth) {
    if (!(value instanceof NativeArray array)) {
      values.add(value);
      evaluation.watchdog().grow(values.size());
      return;
    }
    if (depth == MAX_NESTING) {
      throw error("cannot take arrays that are nested over " + MAX_NESTING + " deep");
    }
    evaluation.watchdog().check();
    for (long i = 0, length = array.getLength(); i < length; i++) {
      flatten(
          ScriptRuntime.getObjectIndex(array, (int) i, evaluation.realm().context()),
          values,
          depth + 1);
    }
  }

  private static String describe(@Nullable Object value) {
    if (isAbsent(value) || value instanceof Number || value instanceof Boolean) {
      return ScriptRuntime.toString(value);
    }
    String kind =
        value instanceof Scriptable object ? object.getClassName() : ScriptRuntime.typeof(value);
    return switch (kind) {
      case "Object" -> "an object";
      case "Array" -> "an array";
      case "Date" -> Terms.instant(value).isPresent() ? "a Date" : "an invalid Date";
      default -> "a " + kind;
    };
  }
}
