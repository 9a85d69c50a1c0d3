package io.quadrille.query.internal.gizmo;

import io.quadrille.Filter;
import io.quadrille.Iri;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Via;
import io.quadrille.format.TermStrings;
import io.quadrille.language.ResultStyle;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.NativeArray;

/** The methods of a path that give another path. */
final class Steps {
  private interface Saving {
    Traversal apply(Traversal path, Via predicates, String tag);
  }

  private interface HavingTerms {
    Traversal apply(Traversal path, Via predicates, Term[] terms);
  }

  private interface HavingFilters {
    Traversal apply(Traversal path, Via predicates, Filter first, Filter[] more);
  }

  private Steps() {}

  static void define(Definitions path) {
    step(path, "out", call -> call.steps().out(call.via()));
    step(path, "in", call -> call.steps().in(call.via()));
    step(path, "both", call -> call.steps().both(call.via()));
    step(path, "labelContext", call -> call.steps().labelContext(call.via()));
    step(path, "labels", call -> call.steps().labels());
    step(path, "outPredicates", call -> call.steps().outPredicates());
    step(path, "inPredicates", call -> call.steps().inPredicates());

    step(path, "is", Steps::is);
    step(path, "has", call -> has(call, Traversal::has, Traversal::has));
    step(path, "hasR", call -> has(call, Traversal::hasReverse, Traversal::hasReverse));
    step(path, "filter", Steps::filter);

    step(path, "tag as", call -> call.steps().tag(call.tags(0)));
    step(path, "back", call -> call.steps().back(call.text(0)));
    step(path, "save", call -> save(call, Traversal::save));
    step(path, "saveR", call -> save(call, Traversal::saveReverse));
    step(path, "saveOpt", call -> save(call, Traversal::saveOptional));
    step(path, "saveOptR", call -> save(call, Traversal::saveOptionalReverse));
    step(path, "saveOutPredicates", call -> call.steps().saveOutPredicates(call.text(0)));
    step(path, "saveInPredicates", call -> call.steps().saveInPredicates(call.text(0)));

    step(path, "intersect and", call -> combine(call, Traversal::intersect));
    step(path, "union or", call -> combine(call, Traversal::union));
    step(path, "except difference", call -> combine(call, Traversal::except));
    step(path, "follow", call -> combine(call, Traversal::follow));
    step(path, "followR", call -> combine(call, Traversal::followReverse));
    step(path, "followRecursive", Steps::followRecursive);

    step(path, "unique", call -> call.steps().unique());
    step(path, "limit", call -> call.steps().limit(call.integer(0)));
    step(path, "skip", call -> call.steps().skip(call.integer(0)));
    path.function("order", call -> call.path().with(call.steps().order()));
  }

  private static void step(Definitions path, String names, Function<Call, Traversal> step) {
    path.method(names, call -> call.path().with(step.apply(call)));
  }

  private static Traversal is(Call call) {
    return call.count() == 0 ? call.steps() : call.steps().is(call.terms(call.rest(0)));
  }

  private static Traversal has(Call call, HavingTerms withTerms, HavingFilters withFilters) {
    Via predicates = call.predicates();
    List<@Nullable Object> values = call.rest(1);
    if (values.stream().anyMatch(Steps::isFilter)) {
      if (!values.stream().allMatch(Steps::isFilter)) {
        throw call.error("takes terms or filters, but not both");
      }
      Filter[] filters = filters(call, values);
      return withFilters.apply(call.steps(), predicates, filters[0], allButFirst(filters));
    }
    Term[] terms = call.terms(values).toArray(new Term[0]);
    Traversal having = withTerms.apply(call.steps(), predicates, terms);
    // To the engine no terms means any, but an empty list must match nothing.
    return terms.length == 0 && call.count() > 1 ? having.is(List.of()) : having;
  }

  private static Traversal filter(Call call) {
    Filter[] filters = filters(call, call.rest(0));
    if (filters.length == 0) {
      throw call.error("needs at least one filter");
    }
    return call.steps().filter(filters[0], allButFirst(filters));
  }

  private static boolean isFilter(@Nullable Object value) {
    return Handle.unwrap(value) instanceof Filter;
  }

  private static Filter[] filters(Call call, List<@Nullable Object> values) {
    Filter[] filters = new Filter[values.size()];
    for (int i = 0; i < filters.length; i++) {
      if (!(Handle.unwrap(values.get(i)) instanceof Filter filter)) {
        throw call.expected("a filter such as gt(1) or regex(\"^a\")", values.get(i));
      }
      filters[i] = filter;
    }
    return filters;
  }

  private static Filter[] allButFirst(Filter[] filters) {
    return Arrays.copyOfRange(filters, 1, filters.length);
  }

  private static Traversal save(Call call, Saving step) {
    Via predicates = call.requireCount(1, 2).predicates();
    String given = Call.isAbsent(call.arg(1)) ? "" : call.text(1);
    return step.apply(call.steps(), predicates, given.isEmpty() ? defaultTag(call) : given);
  }

  private static String defaultTag(Call call) {
    if (Handle.unwrap(call.arg(0)) instanceof Path || call.arg(0) instanceof NativeArray) {
      throw call.error("needs a tag's name when its predicate is a path or an array");
    }
    Term predicate = call.term(0);
    boolean bare = predicate instanceof Iri && call.evaluation().style() == ResultStyle.JSON_LD;
    return bare ? predicate.text() : TermStrings.spell(predicate);
  }

  private static Traversal combine(Call call, BinaryOperator<Traversal> step) {
    Traversal path = call.requireCount(0, 1).steps();
    return call.optionalPath(0).map(other -> step.apply(path, other)).orElse(path);
  }

  private static Traversal followRecursive(Call call) {
    boolean hasDepth = call.arg(1) instanceof Number;
    int depth = hasDepth ? (int) Math.max(0, Math.min(call.integer(1), Integer.MAX_VALUE)) : 0;
    return call.steps().followRecursive(repeated(call), depth, call.tags(hasDepth ? 2 : 1));
  }

  private static Traversal repeated(Call call) {
    if (Handle.unwrap(call.arg(0)) instanceof Path morphism) {
      return call.evaluation().traversal(morphism);
    }
    List<@Nullable Object> values = call.list(0);
    List<Term> predicate =
        values.size() == 1 && !Call.isAbsent(values.get(0)) ? call.terms(values) : List.of();
    if (predicate.isEmpty()) {
      throw call.error("expects exactly one predicate, or a path");
    }
    return Traversal.morphism().out(Via.of(predicate));
  }
}
