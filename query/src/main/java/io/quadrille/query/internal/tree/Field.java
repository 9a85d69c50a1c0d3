package io.quadrille.query.internal.tree;

import io.quadrille.Term;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A member of a node's object: where its values come from, and how they are put there. */
public record Field(String key, Source source, Placement placement) {
  /** Where values come from. */
  public sealed interface Source {}

  /** The node itself. */
  public record Self() implements Source {}

  /** A term of the query. */
  public record Given(Term term) implements Source {}

  /** The neighbours, as values. */
  public record Values(Edge edge, Cut cut) implements Source {}

  /** The neighbours, as objects. */
  public record Nested(Edge edge, Selection selection) implements Source {}

  /** The values of each outgoing predicate that is an IRI, under its text in place of the key. */
  public record Properties(List<Term> labels) implements Source {}

  /** Puts the values that were found, which may be none, into an object. */
  public interface Placement {
    void put(Map<String, @Nullable Object> object, String key, List<Object> values);
  }
}
