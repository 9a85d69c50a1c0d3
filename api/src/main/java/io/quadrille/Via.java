package io.quadrille;

import io.quadrille.internal.step.Choice;
import java.util.Collection;
import java.util.List;

/**
 * The predicates or labels that a step may use, and the tags that get the one it did. Immutable.
 */
public final class Via {
  private static final Via ANY = new Via(Choice.ANY);

  private final Choice choice;

  private Via(Choice choice) {
    this.choice = choice;
  }

  public static Via any() {
    return ANY;
  }

  /** One of these terms. No terms means any. */
  public static Via of(Term... terms) {
    return terms.length == 0 ? ANY : of(List.of(terms));
  }

  /** One of these terms. An empty collection matches nothing. */
  public static Via of(Collection<? extends Term> terms) {
    return new Via(Choice.of(terms));
  }

  /** One of the traversal's nodes. */
  public static Via of(Traversal nodes) {
    return new Via(new Choice(null, nodes.chain(), List.of()));
  }

  /** Also binds the term that matched to these tags. */
  public Via tag(String... names) {
    return new Via(choice.tagged(List.of(names)));
  }

  Choice choice() {
    return choice;
  }
}
