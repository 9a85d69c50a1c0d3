package io.quadrille.formats.internal.drawing;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import java.io.IOException;
import java.io.OutputStream;

/** Graphviz's DOT language, in which a node's name is its term. */
public final class GraphvizWriter extends Drawing {
  private GraphvizWriter(OutputStream out) {
    super(out, "Graphviz", "digraph cayley_graph {\n", "}\n");
  }

  public static QuadSink of(OutputStream out) {
    return new GraphvizWriter(out);
  }

  @Override
  void draw(Quad quad) throws IOException {
    String edge = quoted(quad.subject()) + " -> " + quoted(quad.object());
    item(edge + " [ label = " + quoted(quad.predicate()) + " ];");
  }

  private static String quoted(Term term) {
    return '"' + term.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
