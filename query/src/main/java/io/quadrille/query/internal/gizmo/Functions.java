package io.quadrille.query.internal.gizmo;

import io.quadrille.Filter;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import java.util.function.Function;

/** The global functions, which make terms and filters. */
final class Functions {
  private Functions() {}

  static void define(Definitions globals) {
    term(globals, "iri", 1, call -> Term.iri(call.text(0)));
    term(globals, "bnode", 1, call -> Term.blankNode(call.text(0)));
    term(globals, "str", 1, call -> Term.literal(call.text(0)));
    term(globals, "lang", 2, call -> Term.literal(call.text(0), call.text(1)));
    term(globals, "typed", 2, call -> Term.literal(call.text(0), datatype(call)));
    term(globals, "raw", 1, call -> TermStrings.parseQuoted(call.text(0)));

    comparison(globals, "lt", Filter::lessThan);
    comparison(globals, "lte", Filter::atMost);
    comparison(globals, "gt", Filter::greaterThan);
    comparison(globals, "gte", Filter::atLeast);
    globals.function("regex", Functions::regex);
    globals.function("like", call -> Filter.like(call.requireCount(1, 1).text(0)));
  }

  static void defineOnTerms(Definitions term) {
    term.function("toString", call -> TermStrings.spell(call.self(Term.class, "a term")));
    term.function("toJSON", call -> call.evaluation().valueOf(call.self(Term.class, "a term")));
  }

  private static void term(Definitions globals, String name, int count, Function<Call, Term> make) {
    globals.function(
        name, call -> Terms.checked(() -> make.apply(call.requireCount(count, count))));
  }

  private static void comparison(Definitions globals, String name, Function<Term, Filter> make) {
    globals.function(name, call -> make.apply(call.requireCount(1, 1).term(0)));
  }

  private static Iri datatype(Call call) {
    if (Handle.unwrap(call.arg(1)) instanceof Iri iri) {
      return iri;
    }
    return Terms.parse(call.text(1)) instanceof Iri iri ? iri : Term.iri(call.text(1));
  }

  private static Filter regex(Call call) {
    call.requireCount(1, 2);
    if (call.count() == 2 && !(call.arg(1) instanceof Boolean)) {
      throw call.expected("true or false after the pattern", call.arg(1));
    }
    boolean given = Handle.unwrap(call.arg(0)) instanceof Term;
    Term pattern = given ? call.term(0) : Terms.parse(call.text(0));
    String text = given || !(pattern instanceof Literal) ? pattern.text() : call.text(0);
    if (Boolean.TRUE.equals(call.arg(1))) {
      return Filter.regexWithReferences(text);
    }
    if (!(pattern instanceof Literal)) {
      throw call.error("matches IRIs and blank nodes only if its second argument is true");
    }
    return Filter.regex(text);
  }
}
