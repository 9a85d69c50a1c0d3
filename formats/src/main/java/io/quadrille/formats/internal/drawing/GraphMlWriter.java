package io.quadrille.formats.internal.drawing;

import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import java.io.OutputStream;

/** GraphML, with each term as the description of its node or edge. */
public final class GraphMlWriter extends NumberedDrawing {
  private static final String HEADER =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      \t<key id="d0" for="node" attr.name="description" attr.type="string"/>
      \t<key id="d1" for="edge" attr.name="description" attr.type="string"/>
      \t<graph id="G" edgedefault="directed">
      """;

  private GraphMlWriter(OutputStream out) {
    super(out, "GraphML", HEADER, "\t</graph>\n</graphml>\n");
  }

  public static QuadSink of(OutputStream out) {
    return new GraphMlWriter(out);
  }

  @Override
  String node(int number, Term term) {
    return "\t<node id=\"n" + number + "\">" + data("d0", term) + "</node>";
  }

  @Override
  String edge(int source, int target, Term predicate) {
    String ends = "source=\"n" + source + "\" target=\"n" + target + "\"";
    return "\t<edge " + ends + ">" + data("d1", predicate) + "</edge>";
  }

  /** Of what XML cannot hold, the N-Quads form leaves only two characters unescaped. */
  private static String data(String key, Term term) {
    String text =
        term.toString()
            .replace("\uFFFE", "\\uFFFE")
            .replace("\uFFFF", "\\uFFFF")
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&#34;");
    return "<data key=\"" + key + "\">" + text + "</data>";
  }
}
