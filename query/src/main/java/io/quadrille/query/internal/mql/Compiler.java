package io.quadrille.query.internal.mql;

import io.quadrille.Term;
import io.quadrille.query.internal.tree.Condition;
import io.quadrille.query.internal.tree.Cut;
import io.quadrille.query.internal.tree.Edge;
import io.quadrille.query.internal.tree.Field;
import io.quadrille.query.internal.tree.QueryText;
import io.quadrille.query.internal.tree.Selection;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives one object of a template its meaning. */
final class Compiler {
  private final QueryText source;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();

  private Compiler(QueryText source) {
    this.source = source;
  }

  /** The roots that a template asks for. A bare value selects its node, with no fields. */
  static Selection compile(QueryText source, Template root) {
    Map<String, Template> members = root.members();
    if (members != null) {
      return selection(source, members, Cut.ALL);
    }
    if (root.terms().isEmpty()) {
      throw source.invalid(
          root.place(),
          "optional iterator at the top level; ask for [{\"id\": null}] to get every node");
    }
    return new Selection(List.of(is(root.terms())), Cut.ALL, List.of());
  }

  private static Selection selection(QueryText source, Map<String, Template> members, Cut cut) {
    Compiler object = new Compiler(source);
    members.forEach(
        (key, value) ->
            object.fields.add(
                new Field(
                    key,
                    object.member(withoutPrefix(key), value),
                    value.listed() ? Compiler::putAll : Compiler::putOne)));
    return new Selection(object.conditions, cut, object.fields);
  }

  private static String withoutPrefix(String key) {
    return key.startsWith("@") ? key.substring(key.indexOf(':') + 1) : key;
  }

  /** Adds what the member demands of the node, and returns what it shows. */
  private Field.Source member(String name, Template value) {
    if (name.equals("id")) {
      return self(value);
    }
    boolean incoming = name.startsWith("!");
    Term predicate = source.string(value.place(), incoming ? name.substring(1) : name);
    Edge edge = new Edge(predicate, incoming, List.of());
    Cut cut = value.listed() ? Cut.ALL : Cut.LAST;
    Map<String, Template> members = value.members();
    if (members != null) {
      Selection nested = selection(source, members, cut);
      conditions.add(
          nested.conditions().isEmpty()
              ? new Condition.Has(edge, List.of())
              : new Condition.Reaches(edge, nested.conditions()));
      return new Field.Nested(edge, nested);
    }
    if (value.terms().isEmpty()) {
      return new Field.Values(edge, cut);
    }
    conditions.add(new Condition.Has(edge, value.terms()));
    return new Field.Given(value.terms().get(0));
  }

  private Field.Source self(Template value) {
    if (value.members() != null) {
      throw source.invalid(value.place(), "\"id\" takes null or a value, not an object");
    }
    if (!value.terms().isEmpty()) {
      conditions.add(is(value.terms()));
    }
    return new Field.Self();
  }

  private static Condition is(List<Term> terms) {
    return new Condition.Is(new LinkedHashSet<>(terms));
  }

  private static void putOne(
      Map<String, @Nullable Object> object, String key, List<Object> values) {
    object.put(key, values.isEmpty() ? null : values.get(0));
  }

  private static void putAll(
      Map<String, @Nullable Object> object, String key, List<Object> values) {
    object.put(key, values.isEmpty() ? null : values);
  }
}
