package io.quadrille.query.internal.graphql;

import io.quadrille.Term;
import io.quadrille.query.internal.graphql.WrittenField.Argument;
import io.quadrille.query.internal.graphql.WrittenField.Directive;
import io.quadrille.query.internal.tree.Condition;
import io.quadrille.query.internal.tree.Cut;
import io.quadrille.query.internal.tree.Edge;
import io.quadrille.query.internal.tree.Field;
import io.quadrille.query.internal.tree.QueryText;
import io.quadrille.query.internal.tree.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Gives one field its meaning: that of its directives, its arguments and its selection. */
final class Compiler {
  private static final String ID = "id";
  private static final String EVERYTHING = "*";

  private final QueryText source;
  private final WrittenField written;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Field> leaves = new ArrayList<>();
  private final List<Field> nested = new ArrayList<>();
  private List<Term> labels;
  private boolean reversed;
  private boolean optional;
  private boolean unnested;
  private boolean hasArguments;
  private long offset;
  private long first = Long.MAX_VALUE;

  private Compiler(QueryText source, WrittenField written, List<Term> inheritedLabels) {
    this.source = source;
    this.written = written;
    this.labels = inheritedLabels;
  }

  /** The search of each top-level field, by its key. */
  static Map<String, Selection> compile(QueryText source) {
    Map<String, Selection> searches = new LinkedHashMap<>();
    for (WrittenField field : Parser.parse(source)) {
      if (field.name().equals(EVERYTHING)) {
        throw source.invalid(field.place(), "\"*\" cannot be a top-level field; write { n { * } }");
      }
      Compiler root = new Compiler(source, field, List.of()).read();
      searches.put(field.key(), root.selection(Long.MAX_VALUE));
    }
    return searches;
  }

  static String unbracketed(String name) {
    boolean bracketed = name.length() > 2 && name.startsWith("<") && name.endsWith(">");
    return bracketed ? name.substring(1, name.length() - 1) : name;
  }

  private Compiler read() {
    // Labels first, as they hold for arguments that are written before them.
    written.directives().forEach(this::readDirective);
    written.arguments().forEach(argument -> readArgument(argument, false));
    written.directives().stream()
        .filter(Compiler::isReverse)
        .flatMap(directive -> directive.arguments().stream())
        .forEach(argument -> readArgument(argument, true));
    for (WrittenField field : written.selection()) {
      add(new Compiler(source, field, labels).read());
    }
    return this;
  }

  private static boolean isReverse(Directive directive) {
    return directive.name().equals("rev") || directive.name().equals("reverse");
  }

  private void readDirective(Directive directive) {
    List<Argument> arguments = directive.arguments();
    switch (directive.name()) {
      case "opt", "optional" -> optional = true;
      case "rev", "reverse" -> reversed ^= arguments.isEmpty();
      case "unnest" -> unnested = true;
      case "label" -> {
        if (!arguments.isEmpty()
            && (arguments.size() > 1 || !arguments.get(0).name().equals("v"))) {
          throw source.invalid(
              directive.place(), "@label takes one argument, named \"v\", or none");
        }
        labels = arguments.isEmpty() ? List.of() : arguments.get(0).terms();
      }
      default ->
          throw source.invalid(
              directive.place(), "unknown directive: " + QueryText.quote(directive.name()));
    }
  }

  private void readArgument(Argument argument, boolean reverse) {
    hasArguments = true;
    Edge edge = edge(argument.name(), reverse);
    switch (edge.predicate().text()) {
      case ID -> {
        if (!argument.terms().isEmpty()) {
          conditions.add(new Condition.Is(new LinkedHashSet<>(argument.terms())));
        }
      }
      case "first" -> first = integer(argument) < 0 ? Long.MAX_VALUE : integer(argument);
      case "offset" -> offset = Math.max(0, integer(argument));
      default -> conditions.add(new Condition.Has(edge, argument.terms()));
    }
  }

  private long integer(Argument argument) {
    return argument
        .integer()
        .orElseThrow(
            () ->
                source.invalid(
                    argument.place(),
                    QueryText.quote(argument.name()) + " takes exactly one integer"));
  }

  private Edge edge(String name, boolean reverse) {
    boolean marked = name.startsWith("~");
    return new Edge(
        Term.iri(unbracketed(marked ? name.substring(1) : name)), marked != reverse, labels);
  }

  /** Adds a field of this one's selection. */
  private void add(Compiler child) {
    String key = child.written.key();
    Edge edge = child.edge(child.written.name(), child.reversed);
    if (child.written.name().equals(EVERYTHING)) {
      addEverything(child);
    } else if (!child.isLeaf()) {
      nested.add(child.asNested(edge));
    } else if (edge.predicate().text().equals(ID)) {
      leaves.add(new Field(key, new Field.Self(), Shapes::putByCount));
    } else {
      leaves.add(new Field(key, new Field.Values(edge, Cut.ALL), Shapes::putIfAny));
      if (!child.optional) {
        conditions.add(new Condition.Has(edge, List.of()));
      }
    }
  }

  private void addEverything(Compiler star) {
    int place = star.written.place();
    if (written.selection().size() > 1) {
      throw source.invalid(place, "\"*\" must be the only field of its selection");
    }
    if (!star.isLeaf() || star.reversed) {
      throw source.invalid(place, "\"*\" cannot have arguments, a selection or @rev");
    }
    leaves.add(new Field(EVERYTHING, new Field.Properties(star.labels), Shapes::putByCount));
    // Last, so that a predicate of this name does not replace it.
    leaves.add(new Field(ID, new Field.Self(), Shapes::putByCount));
  }

  private boolean isLeaf() {
    return !hasArguments && written.selection().isEmpty();
  }

  private Field asNested(Edge edge) {
    if (!unnested) {
      return new Field(
          written.key(), new Field.Nested(edge, selection(Long.MAX_VALUE)), Shapes::putByCount);
    }
    // A second match is enough to fail.
    return new Field(
        written.key(),
        new Field.Nested(edge, selection(2)),
        (object, key, matches) -> {
          if (matches.size() > 1) {
            throw source.invalid(
                written.place(),
                "Cannot unnest "
                    + QueryText.quote(key)
                    + ", which has several matches; add (first: 1)");
          }
          matches.forEach(match -> Shapes.merge(match, object));
        });
  }

  /** Nested fields come last, so that what they unnest replaces any leaf of the same key. */
  private Selection selection(long most) {
    List<Field> fields = new ArrayList<>(leaves);
    fields.addAll(nested);
    return new Selection(conditions, Cut.of(offset, Math.min(first, most)), fields);
  }
}
