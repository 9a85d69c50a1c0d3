package io.quadrille.internal.step;

import io.quadrille.Term;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which terms may stand in one position of a quad. With neither terms nor nodes, any may.
 *
 * @param terms the terms, without repeats
 * @param nodes a traversal whose nodes may
 * @param tags the tags that get the term that matched
 */
public record Choice(@Nullable List<Term> terms, @Nullable Chain nodes, List<String> tags) {
  public static final Choice ANY = new Choice(null, null, List.of());

  public static Choice of(Collection<? extends Term> terms) {
    return new Choice(distinct(terms), null, List.of());
  }

  public static Choice anyAs(String tag) {
    return ANY.tagged(List.of(tag));
  }

  public static List<Term> distinct(Collection<? extends Term> terms) {
    return List.copyOf(terms.size() < 2 ? terms : new LinkedHashSet<>(terms));
  }

  public Choice tagged(List<String> names) {
    return new Choice(terms, nodes, Stream.concat(tags.stream(), names.stream()).toList());
  }

  public boolean isAny() {
    return terms == null && nodes == null;
  }

  int weight() {
    return nodes == null ? 0 : nodes.weight();
  }

  @Override
  public String toString() {
    return (isAny() ? "any" : Objects.toString(terms, String.valueOf(nodes)))
        + (tags.isEmpty() ? "" : " as " + tags);
  }
}
