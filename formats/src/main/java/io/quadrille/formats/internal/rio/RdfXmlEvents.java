package io.quadrille.formats.internal.rio;

import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.document.Document;
import io.quadrille.formats.internal.text.Limits;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import javax.xml.XMLConstants;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Does before Rio what Rio would get wrong. It resolves references, turns an XML literal into typed
 * text, refuses text that Rio would drop, and keeps a literal that is all space.
 */
final class RdfXmlEvents extends XMLFilterImpl {
  private static final Set<String> REFERENCES = Set.of("about", "resource", "type", "datatype");

  /** Rio resolves an rdf:ID late, so each element keeps its base until it ends. */
  private record Element(Base base, @Nullable String id, boolean mayHoldText) {}

  private final GuardedXml xml;
  private final ReadOptions options;
  private final Document document;
  private final Deque<Element> open = new ArrayDeque<>();
  private final StringBuilder pending = new StringBuilder();
  private @Nullable XmlLiteral literal;
  private boolean isLeaf;
  private String blankText = "";

  RdfXmlEvents(GuardedXml xml, ReadOptions options, Document document) {
    this.xml = xml;
    this.options = options;
    this.document = document;
    open.push(new Element(Base.of(options), null, false));
  }

  /** The text of the property that is ending, if it is all space. Rio takes that for none. */
  String blankText() {
    return blankText;
  }

  /** The IRI that an rdf:ID stands for, given with its #. Any other is returned as it is. */
  String resolvedId(String reference) {
    Element current = open.element();
    return reference.equals(current.id()) ? current.base().resolve(reference) : reference;
  }

  @Override
  public void parse(InputSource ignored) throws IOException, SAXException {
    xml.parse(this);
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes attributes)
      throws SAXException {
    if (literal != null) {
      literal.open(namespace, name, attributes);
      checkLength();
      return;
    }
    requireNoText();
    pending.setLength(0);
    isLeaf = true;
    AttributesImpl resolved = new AttributesImpl(attributes);
    Element element = resolve(resolved);
    // Rio holds an element back until this call, so it is the one before that is now processed.
    super.startElement(namespace, local, name, resolved);
    open.push(element);
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    if (literal == null) {
      pending.append(chars, start, length);
    } else {
      literal.text(new String(chars, start, length));
    }
    checkLength();
  }

  @Override
  public void endElement(String namespace, String local, String name) throws SAXException {
    if (literal != null && literal.close(name)) {
      checkLength();
      return;
    }
    literal = null;
    if (!isLeaf) {
      requireNoText();
    } else if (hasText()) {
      super.characters(pending.toString().toCharArray(), 0, pending.length());
    } else if (open.element().mayHoldText()) {
      blankText = pending.toString();
    }
    super.endElement(namespace, local, name);
    open.pop();
    pending.setLength(0);
    blankText = "";
    isLeaf = false;
  }

  private Element resolve(AttributesImpl attributes) {
    Base base = open.element().base();
    int declared = attributes.getIndex(XMLConstants.XML_NS_URI, "base");
    if (declared >= 0) {
      base = new Base(resolve(base, attributes.getValue(declared)));
      attributes.removeAttribute(declared);
    }
    String id = null;
    boolean mayHoldText = true;
    for (int i = 0; i < attributes.getLength(); i++) {
      String namespace = attributes.getURI(i);
      // Early documents leave the prefix off these attributes.
      String term =
          namespace.isEmpty() || namespace.equals(RDF.NAMESPACE) ? attributes.getLocalName(i) : "";
      String value = attributes.getValue(i);
      if (REFERENCES.contains(term)) {
        attributes.setValue(i, resolve(base, value));
      } else if (term.equals("ID")) {
        id = "#" + value;
      } else if (term.equals("parseType") && !value.matches("Resource|Collection")) {
        term = "datatype";
        attributes.setAttribute(
            i, RDF.NAMESPACE, term, "rdf:datatype", "CDATA", RDF.XMLLITERAL.stringValue());
        literal = new XmlLiteral(pending);
      }
      mayHoldText &=
          term.equals("datatype") || term.equals("ID") || namespace.equals(XMLConstants.XML_NS_URI);
    }
    return new Element(base, id, mayHoldText);
  }

  private String resolve(Base base, String reference) {
    document.charge(Base.isAbsolute(reference) ? 0 : base.iri().length());
    return base.resolve(reference);
  }

  private boolean hasText() {
    return pending.chars().anyMatch(c -> c > ' ');
  }

  private void requireNoText() {
    if (hasText()) {
      throw xml.error("text stands beside elements; for markup, use rdf:parseType=\"Literal\"");
    }
  }

  private void checkLength() {
    if (pending.length() > options.maxLineBytes()) {
      throw xml.error(Limits.tooLong("the text", options.maxLineBytes()));
    }
  }
}
