package io.quadrille.formats.internal.loss;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import java.util.ArrayList;
import java.util.List;

/** Spells quads by Cayley's term strings, for JSON and CSV. */
public final class TermStringRows {
  /** What both call the positions of a quad. */
  public static final List<String> NAMES = List.of("subject", "predicate", "object", "label");

  private TermStringRows() {}

  /** The three or four strings of a quad. A term that has no string of its own is a loss. */
  public static List<String> spell(Quad quad, Losses losses) {
    List<String> row = new ArrayList<>(NAMES.size());
    boolean exact = true;
    for (Term term : quad.terms()) {
      String text = TermStrings.spellQuoted(term);
      exact &= TermStrings.parseQuoted(text).equals(term);
      row.add(text);
    }
    if (!exact) {
      losses.add(Loss.AMBIGUOUS_TERM, quad);
    }
    return row;
  }
}
