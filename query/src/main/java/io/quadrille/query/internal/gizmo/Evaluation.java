package io.quadrille.query.internal.gizmo;

import static java.util.Objects.requireNonNull;

import io.quadrille.AbortedException;
import io.quadrille.Cursor;
import io.quadrille.Filter;
import io.quadrille.GraphView;
import io.quadrille.Plan;
import io.quadrille.Query;
import io.quadrille.QueryException;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.language.ResultStyle;
import io.quadrille.query.internal.sandbox.Library;
import io.quadrille.query.internal.sandbox.Sandbox;
import io.quadrille.query.internal.sandbox.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ScriptableObject;

/** All the state of one run of a script, and its way to the graph. */
final class Evaluation implements Sandbox.Host {
  static final List<String> GRAPH_NAMES = List.of("graph", "g");

  private final GraphView graph;
  private final QueryOptions options;
  private final Watchdog watchdog;
  private final Output output;
  private final Map<String, String> namespaces;
  private final List<Plan> plans = new ArrayList<>();
  private @Nullable Realm realm;

  Evaluation(
      GraphView graph,
      QueryOptions options,
      Map<String, String> namespaces,
      Consumer<@Nullable Object> results) {
    this.namespaces = namespaces;
    this.graph = graph;
    this.options = options;
    this.watchdog = new Watchdog(options);
    this.output = new Output(options.limit(), results, watchdog);
    watchdog.hold(namespaces);
  }

  @Override
  public void begin(Context context, Library library, ScriptableObject globals) {
    realm = new Realm(context, library, globals);
    Handle handle = realm.handle(Handle.GRAPH, Handle.GRAPH);
    for (String name : GRAPH_NAMES) {
      // An earlier script of the session may have taken the name for itself.
      if (!globals.has(name, globals)) {
        globals.put(name, globals, handle);
      }
    }
  }

  @Override
  public void end(@Nullable Object value) {
    Exporter.ifData(this, value).ifPresent(output::add);
  }

  Outcome outcome() {
    return new Outcome(output.count(), output.isTruncated(), plans);
  }

  GraphView graph() {
    return graph;
  }

  /** The path on the snapshot of this run. */
  Traversal traversal(Path path) {
    return path.on(graph);
  }

  ResultStyle style() {
    return options.style();
  }

  Watchdog watchdog() {
    return watchdog;
  }

  Output output() {
    return output;
  }

  /** Namespaces by their prefix, which has no colon. */
  Map<String, String> namespaces() {
    return namespaces;
  }

  Realm realm() {
    return requireNonNull(realm);
  }

  /** The handle of a path, a term or a filter, and any other value as it is. */
  @Nullable Object handleOf(@Nullable Object value) {
    if (value instanceof Path) {
      return realm().handle(Handle.PATH, value);
    }
    if (value instanceof Term) {
      return realm().handle(Handle.TERM, value);
    }
    return value instanceof Filter ? realm().handle(Handle.FILTER, value) : value;
  }

  /** The term as the script is given it. */
  Object valueOf(Term term) {
    return realm().value(TermValues.of(term, style()));
  }

  /** The row as the script is given it. */
  Object valueOf(Row row) {
    return realm().value(TermValues.of(row, term -> TermValues.of(term, style())));
  }

  long count(Query<?> query) {
    explain(query);
    return inEngine(() -> limited(query).count());
  }

  /** Streams the results to an action, which may be the script's own code. */
  <T> void forEach(Query<T> query, Consumer<T> action) {
    explain(query);
    Cursor<T> results = inEngine(() -> limited(query).cursor());
    Supplier<@Nullable T> next = () -> results.hasNext() ? results.next() : null;
    try {
      for (T result = inEngine(next); result != null; result = inEngine(next)) {
        action.accept(result);
      }
    } finally {
      inEngine(
          () -> {
            results.close();
            return results;
          });
    }
  }

  private void explain(Query<?> query) {
    if (options.explained() && plans.size() < Outcome.MAX_PLANS) {
      plans.add(inEngine(() -> limited(query).explain()));
    }
  }

  private <T> Query<T> limited(Query<T> query) {
    return query.timeout(watchdog.remaining()).memoryBudget(options.memoryBudget());
  }

  /** Only an invalid query is the script's to handle. Any other failure ends it. */
  private <T extends @Nullable Object> T inEngine(Supplier<T> work) {
    try {
      return work.get();
    } catch (QueryException invalid) {
      throw invalid;
    } catch (AbortedException aborted) {
      // The engine knows only the time that was left, not the limit that the user set.
      boolean late = aborted.reason() == AbortedException.Reason.TIMEOUT;
      throw late && watchdog.remaining().isNegative()
          ? watchdog.timedOut()
          : watchdog.halt(aborted);
    } catch (RuntimeException failure) {
      throw watchdog.halt(failure);
    }
  }
}
