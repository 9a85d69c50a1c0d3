package io.quadrille.internal.text;

import io.quadrille.Literal;
import java.util.HexFormat;

/** The N-Quads form of a term, for messages and {@code toString}. */
public final class TermSyntax {
  private TermSyntax() {}

  public static String iri(String text) {
    return escapeName(new StringBuilder("<"), text).append('>').toString();
  }

  public static String blankNode(String label) {
    return escapeName(new StringBuilder("_:"), label).toString();
  }

  public static String literal(Literal literal) {
    StringBuilder out = new StringBuilder("\"");
    String text = literal.text();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"' -> out.append("\\\"");
        case '\\' -> out.append("\\\\");
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> append(out, c, c < ' ' || c == 0x7f);
      }
    }
    out.append('"');
    if (!literal.language().isEmpty()) {
      out.append('@').append(literal.language());
    } else if (!literal.isPlain()) {
      out.append("^^").append(literal.datatype());
    }
    return out.toString();
  }

  private static StringBuilder escapeName(StringBuilder out, String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      append(out, c, c <= ' ' || c == 0x7f || "<>\"{}|^`\\".indexOf(c) >= 0);
    }
    return out;
  }

  private static void append(StringBuilder out, char c, boolean escaped) {
    if (escaped) {
      out.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
    } else {
      out.append(c);
    }
  }
}
