package io.quadrille;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Terms by name: a traversal's tags, or a join's variables. Immutable. */
public final class Row {
  /** The name under which a traversal puts its current node, in place of any tag of that name. */
  public static final String NODE = "id";

  private final List<String> names;
  private final @Nullable Term[] terms;

  /** The rows of a query share their names, which are sorted. An absent term is null. */
  Row(List<String> names, @Nullable Term[] terms) {
    this.names = names;
    this.terms = terms;
  }

  /**
   * The term of this name.
   *
   * @throws NoSuchElementException if this row has none
   */
  public Term get(String name) {
    Term term = termOrNull(name);
    if (term == null) {
      throw new NoSuchElementException("No \"" + name + "\" among " + toMap().keySet());
    }
    return term;
  }

  public Term get(Variable variable) {
    return get(variable.name());
  }

  public Optional<Term> find(String name) {
    return Optional.ofNullable(termOrNull(name));
  }

  /** A new map of this row's terms, in the order of their names. */
  public Map<String, Term> toMap() {
    Map<String, Term> map = new LinkedHashMap<>();
    for (int i = 0; i < terms.length; i++) {
      Term term = terms[i];
      if (term != null) {
        map.put(names.get(i), term);
      }
    }
    return map;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row row && toMap().equals(row.toMap());
  }

  @Override
  public int hashCode() {
    return toMap().hashCode();
  }

  @Override
  public String toString() {
    return toMap().toString();
  }

  private @Nullable Term termOrNull(String name) {
    int index = names.indexOf(name);
    return index < 0 ? null : terms[index];
  }
}
