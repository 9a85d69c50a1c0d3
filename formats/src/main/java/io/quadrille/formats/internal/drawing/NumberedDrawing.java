package io.quadrille.formats.internal.drawing;

import io.quadrille.Quad;
import io.quadrille.Term;
import java.io.IOException;
import java.io.OutputStream;

/** A drawing whose nodes are numbered, and declared just before their first edge. */
abstract class NumberedDrawing extends Drawing {
  private final NodeNumbers numbers = new NodeNumbers();

  NumberedDrawing(OutputStream out, String format, String header, String footer) {
    super(out, format, header, footer);
  }

  abstract String node(int number, Term term);

  abstract String edge(int source, int target, Term predicate);

  @Override
  final void draw(Quad quad) throws IOException {
    item(edge(declare(quad.subject()), declare(quad.object()), quad.predicate()));
  }

  private int declare(Term term) throws IOException {
    int unused = numbers.size();
    int number = numbers.numberOf(term);
    if (number == unused) {
      item(node(number, term));
    }
    return number;
  }
}
