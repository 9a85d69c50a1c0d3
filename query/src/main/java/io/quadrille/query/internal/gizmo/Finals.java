package io.quadrille.query.internal.gizmo;

import io.quadrille.Traversal;
import io.quadrille.query.internal.sandbox.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Undefined;

/** The methods of a path that run it. */
final class Finals {
  private static final long ALL = Long.MAX_VALUE;

  /** Runs a traversal, and gives the action a script's value for each row. */
  private interface Reader {
    void read(Evaluation evaluation, Traversal path, Consumer<Object> action);
  }

  private Finals() {}

  static void define(Definitions path) {
    path.method("all", call -> output(call, ALL));
    path.method("getLimit", call -> output(call, call.integer(0) > 0 ? call.integer(0) : ALL));
    path.method("toArray", call -> array(call, Finals::nodes));
    path.method("tagArray", call -> array(call, Finals::tags));
    path.method("toValue", call -> first(call, Finals::nodes));
    path.method("tagValue", call -> first(call, Finals::tags));
    path.method("forEach map", Finals::forEach);
    path.method("count", call -> (double) call.evaluation().count(call.traversal()));
  }

  /** Rows go straight to the caller, and never become objects of the script. */
  private static Object output(Call call, long most) {
    Evaluation evaluation = call.evaluation();
    Output output = evaluation.output();
    evaluation.forEach(
        limited(call.traversal(), Math.min(most, output.wanted())).rows(),
        row -> output.add(TermValues.of(row, evaluation.style()::resultOf)));
    return Undefined.instance;
  }

  private static Object array(Call call, Reader reader) {
    long most = Call.isAbsent(call.requireCount(0, 1).arg(0)) ? ALL : call.integer(0);
    return call.evaluation().realm().array(collect(call, reader, most));
  }

  private static @Nullable Object first(Call call, Reader reader) {
    List<Object> values = collect(call, reader, 1);
    return values.isEmpty() ? null : values.get(0);
  }

  private static List<Object> collect(Call call, Reader reader, long most) {
    Watchdog watchdog = call.evaluation().watchdog();
    List<Object> values = new ArrayList<>();
    return watchdog.holding(
        values,
        () -> {
          read(
              call,
              reader,
              most,
              value -> {
                values.add(value);
                watchdog.grow(values.size());
              });
          return values;
        });
  }

  private static @Nullable Object forEach(Call call) {
    int last = call.requireCount(1, 2).count() - 1;
    if (!(call.arg(last) instanceof Callable callback)) {
      throw call.expected("a function", call.arg(last));
    }
    Realm realm = call.evaluation().realm();
    read(
        call,
        Finals::tags,
        last == 0 ? ALL : call.integer(0),
        row ->
            callback.call(realm.context(), realm.globals(), realm.globals(), new Object[] {row}));
    return null;
  }

  /** Reads at most so many rows; all of them if that is negative. */
  private static void read(Call call, Reader reader, long most, Consumer<Object> action) {
    Traversal path = call.traversal();
    if (most != 0) {
      reader.read(call.evaluation(), limited(path, most), action);
    }
  }

  private static void nodes(Evaluation evaluation, Traversal path, Consumer<Object> action) {
    evaluation.forEach(path, node -> action.accept(evaluation.valueOf(node)));
  }

  private static void tags(Evaluation evaluation, Traversal path, Consumer<Object> action) {
    evaluation.forEach(path.rows(), row -> action.accept(evaluation.valueOf(row)));
  }

  private static Traversal limited(Traversal path, long most) {
    return most == ALL ? path : path.limit(most);
  }
}
