package io.quadrille.sparql.internal.eval;

import static java.util.Objects.requireNonNull;

import io.quadrille.Cursor;
import io.quadrille.GraphView;
import io.quadrille.Match;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Variable;
import io.quadrille.Wildcard;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.spi.support.AbstractCursor;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Looks quads up by RDF4J's values, of which null is any. */
public final class Reading {
  /** The variable of {@link #labelsInUse}. */
  public static final Variable LABEL = new Variable("label");

  private Reading() {}

  public static Match labelsInUse(GraphView graph) {
    return graph.match(QuadPattern.of(Wildcard.ANY, Wildcard.ANY, Wildcard.ANY, LABEL)).distinct();
  }

  /** The labels that a Sail's contexts stand for. None is any, and a null one is no label. */
  public static List<Slot> labels(@Nullable Resource... contexts) {
    requireNonNull(contexts, "contexts");
    if (contexts.length == 0) {
      return List.of(Wildcard.ANY);
    }
    Set<Slot> labels = new LinkedHashSet<>();
    for (Resource context : contexts) {
      if (context == null) {
        labels.add(Wildcard.NO_LABEL);
      } else {
        RdfTerms.toTerm(context).ifPresent(labels::add);
      }
    }
    return List.copyOf(labels);
  }

  /** A pattern for each label, or none if no store can hold one of the values. */
  public static List<QuadPattern> patterns(
      @Nullable Value subject,
      @Nullable Value predicate,
      @Nullable Value object,
      List<Slot> labels) {
    Slot s = slot(subject);
    Slot p = slot(predicate);
    Slot o = slot(object);
    return s == null || p == null || o == null
        ? List.of()
        : labels.stream().map(label -> QuadPattern.of(s, p, o, label)).toList();
  }

  public static CloseableIteration<Statement> statements(
      GraphView graph, List<QuadPattern> patterns) {
    return iteration(
        concat(patterns, pattern -> graph.quads(pattern).cursor()), RdfTerms::toStatement);
  }

  /** The results of some queries, one after another. Each is run when its turn comes. */
  static <Q, T> Cursor<T> concat(List<Q> queries, Function<Q, Cursor<T>> run) {
    Iterator<Q> pending = queries.iterator();
    return new AbstractCursor<>() {
      private @Nullable Cursor<T> current;

      @Override
      protected @Nullable T fetch() {
        while (current == null || !current.hasNext()) {
          if (!pending.hasNext()) {
            return null;
          }
          current = run.apply(pending.next());
        }
        return current.next();
      }

      @Override
      protected void release() {
        if (current != null) {
          current.close();
        }
      }
    };
  }

  /** A cursor as RDF4J reads it, without the results that convert to null. */
  public static <T, R> CloseableIteration<R> iteration(Cursor<T> cursor, Conversion<T, R> convert) {
    return new LookAheadIteration<>() {
      @Override
      protected @Nullable R getNextElement() {
        R next = null;
        while (next == null && cursor.hasNext()) {
          next = convert.apply(cursor.next());
        }
        return next;
      }

      @Override
      protected void handleClose() {
        cursor.close();
      }
    };
  }

  /** Gives null for what is to be left out. */
  @FunctionalInterface
  public interface Conversion<T, R> {
    @Nullable R apply(T result);
  }

  private static @Nullable Slot slot(@Nullable Value value) {
    return value == null ? Wildcard.ANY : RdfTerms.toTerm(value).orElse(null);
  }
}
