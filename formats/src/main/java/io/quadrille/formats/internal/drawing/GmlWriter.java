package io.quadrille.formats.internal.drawing;

import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import java.io.OutputStream;

/** The Graph Modelling Language, to the letter as Cayley writes it. */
public final class GmlWriter extends NumberedDrawing {
  private GmlWriter(OutputStream out) {
    super(out, "GML", "Creator \"Cayley\"\ngraph [ directed 1\n", "]\n");
  }

  public static QuadSink of(OutputStream out) {
    return new GmlWriter(out);
  }

  @Override
  String node(int number, Term term) {
    return "node [ id " + number + " label " + quoted(term) + " ]";
  }

  @Override
  String edge(int source, int target, Term predicate) {
    return "edge [ source " + source + " target " + target + " label " + quoted(predicate) + " ]";
  }

  private static String quoted(Term term) {
    return '"' + term.toString().replace("&", "&amp;").replace("\"", "&quot;") + '"';
  }
}
