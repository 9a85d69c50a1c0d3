package io.quadrille;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An edge from a subject to an object. The label is part of its identity.
 *
 * @param label the label, or null if the quad has none
 */
public record Quad(Term subject, Term predicate, Term object, @Nullable Term label) {
  public Quad {
    requireNonNull(subject, "subject");
    requireNonNull(predicate, "predicate");
    requireNonNull(object, "object");
  }

  public static Quad of(Term subject, Term predicate, Term object) {
    return new Quad(subject, predicate, object, null);
  }

  public static Quad of(Term subject, Term predicate, Term object, Term label) {
    return new Quad(subject, predicate, object, requireNonNull(label, "label"));
  }

  /** The three or four terms, in order. */
  public List<Term> terms() {
    return label == null
        ? List.of(subject, predicate, object)
        : List.of(subject, predicate, object, label);
  }

  /** The N-Quads statement, without a line break. */
  @Override
  public String toString() {
    return subject + " " + predicate + " " + object + (label == null ? "" : " " + label) + " .";
  }
}
