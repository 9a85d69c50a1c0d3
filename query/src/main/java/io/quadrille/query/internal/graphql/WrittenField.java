package io.quadrille.query.internal.graphql;

import io.quadrille.Term;
import java.util.List;
import java.util.OptionalLong;

/**
 * A field as the query has it. Each place is an index into the text.
 *
 * @param key the alias, or else the name
 * @param selection empty if there is none
 */
record WrittenField(
    int place,
    String key,
    String name,
    List<Argument> arguments,
    List<Directive> directives,
    List<WrittenField> selection) {

  record Directive(int place, String name, List<Argument> arguments) {}

  /**
   * An argument, with its lists flattened.
   *
   * @param terms every spelling of every value
   * @param integer the value, if there is exactly one and it is written as an integer
   */
  record Argument(int place, String name, List<Term> terms, OptionalLong integer) {}
}
