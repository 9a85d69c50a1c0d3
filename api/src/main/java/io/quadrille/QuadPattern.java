package io.quadrille;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Selects quads by what stands in their four positions. Only a {@link Match} takes variables. */
public record QuadPattern(Slot subject, Slot predicate, Slot object, Slot label) {
  /** Matches every quad. */
  public static final QuadPattern ALL = of(Wildcard.ANY, Wildcard.ANY, Wildcard.ANY);

  public QuadPattern {
    requireTermSlot(subject, "subject");
    requireTermSlot(predicate, "predicate");
    requireTermSlot(object, "object");
    requireNonNull(label, "label");
  }

  /** A pattern that takes any label, or none. */
  public static QuadPattern of(Slot subject, Slot predicate, Slot object) {
    return new QuadPattern(subject, predicate, object, Wildcard.ANY);
  }

  public static QuadPattern of(Slot subject, Slot predicate, Slot object, Slot label) {
    return new QuadPattern(subject, predicate, object, label);
  }

  /** The pattern that matches this one quad. */
  public static QuadPattern exactly(Quad quad) {
    Term label = quad.label();
    return of(
        quad.subject(), quad.predicate(), quad.object(), label == null ? Wildcard.NO_LABEL : label);
  }

  /** The four slots, in order. */
  public List<Slot> slots() {
    return List.of(subject, predicate, object, label);
  }

  /** Whether the quad fits this pattern, which must have no variables. */
  public boolean matches(Quad quad) {
    return fits(subject, quad.subject())
        && fits(predicate, quad.predicate())
        && fits(object, quad.object())
        && fits(label, quad.label());
  }

  @Override
  public String toString() {
    return subject + " " + predicate + " " + object + " " + label;
  }

  private static boolean fits(Slot slot, @Nullable Term term) {
    if (slot instanceof Variable) {
      throw new IllegalStateException("Only a join can match the variable " + slot);
    }
    return slot == Wildcard.ANY || slot.equals(term == null ? Wildcard.NO_LABEL : term);
  }

  private static void requireTermSlot(Slot slot, String position) {
    if (requireNonNull(slot, position) == Wildcard.NO_LABEL) {
      throw new IllegalArgumentException("NO_LABEL cannot stand as a " + position);
    }
  }
}
