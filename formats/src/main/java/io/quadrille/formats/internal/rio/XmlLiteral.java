package io.quadrille.formats.internal.rio;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.xml.XMLUtil;
import org.xml.sax.Attributes;

/**
 * Spells the markup within a property as exclusive canonical XML without comments: an element
 * declares the namespaces it uses, unless one around it has.
 */
final class XmlLiteral {
  private final StringBuilder out;
  private final Deque<Map<String, String>> declared = new ArrayDeque<>();

  XmlLiteral(StringBuilder out) {
    this.out = out;
  }

  void open(String namespace, String name, Attributes attributes) {
    Map<String, String> needed = new TreeMap<>();
    need(prefixOf(name), namespace, needed);
    for (int i = 0; i < attributes.getLength(); i++) {
      if (!attributes.getURI(i).isEmpty()) {
        need(prefixOf(attributes.getQName(i)), attributes.getURI(i), needed);
      }
    }
    declared.push(needed);
    out.append('<').append(name);
    needed.forEach((prefix, iri) -> attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, iri));
    IntStream.range(0, attributes.getLength())
        .boxed()
        .sorted(
            Comparator.<Integer, String>comparing(attributes::getURI)
                .thenComparing(attributes::getLocalName))
        .forEach(i -> attribute(attributes.getQName(i), attributes.getValue(i)));
    out.append('>');
  }

  void text(String text) {
    out.append(XMLUtil.escapeCharacterData(text));
  }

  /** Closes an element, or returns false if it is the property that ends. */
  boolean close(String name) {
    if (declared.poll() == null) {
      return false;
    }
    out.append("</").append(name).append('>');
    return true;
  }

  private void need(String prefix, String namespace, Map<String, String> needed) {
    String inScope =
        declared.stream()
            .filter(outer -> outer.containsKey(prefix))
            .findFirst()
            .map(outer -> outer.get(prefix))
            .orElse("");
    if (!prefix.equals("xml") && !inScope.equals(namespace)) {
      needed.put(prefix, namespace);
    }
  }

  private void attribute(String name, String value) {
    String escaped = XMLUtil.escapeDoubleQuotedAttValue(value).replace("&gt;", ">");
    out.append(' ').append(name).append("=\"").append(escaped).append('"');
  }

  private static String prefixOf(String name) {
    return name.substring(0, Math.max(0, name.indexOf(':')));
  }
}
