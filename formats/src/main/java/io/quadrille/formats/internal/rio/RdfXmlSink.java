package io.quadrille.formats.internal.rio;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.loss.Loss;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.eclipse.rdf4j.common.xml.XMLUtil;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLWriter;

/** Writes RDF/XML, with a description for each run of quads that have one subject. */
public final class RdfXmlSink extends RioSink {
  private static final Pattern NOT_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

  /** These names of the RDF namespace are syntax, and cannot be or stay predicates. */
  private static final Set<String> SYNTAX =
      Set.of(
          "RDF",
          "Description",
          "ID",
          "about",
          "parseType",
          "resource",
          "nodeID",
          "datatype",
          "li",
          "bagID",
          "aboutEach",
          "aboutEachPrefix");

  /** A predicate as an element's namespace and local name, which a reader joins again. */
  private record Name(String namespace, String local) {
    /** An element must have a namespace, so that of {@code <name>} is {@code n}. */
    static Name of(String iri) {
      int split = XMLUtil.findURISplitIndex(iri);
      if (split == 0) {
        do {
          split++;
        } while (split < iri.length() && !XMLUtil.isNCNameStartChar(iri.charAt(split)));
      }
      return split < 0
          ? new Name(iri, "")
          : new Name(iri.substring(0, split), iri.substring(split));
    }

    boolean isUsable() {
      return !local.isEmpty()
          && !namespace.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
          && !(namespace.equals(RDF.NAMESPACE) && SYNTAX.contains(local));
    }
  }

  private static final class QualifyingWriter extends RDFXMLWriter {
    QualifyingWriter(OutputStream out) {
      super(TextOutput.to(out));
    }

    @Override
    protected void writeStartOfStartTag(String namespace, String local) throws IOException {
      Name name = Name.of(namespace + local);
      super.writeStartOfStartTag(name.namespace(), name.local());
    }

    @Override
    protected void writeEndTag(String namespace, String local) throws IOException {
      Name name = Name.of(namespace + local);
      super.writeEndTag(name.namespace(), name.local());
    }

    void endDescription() throws IOException {
      flushPendingStatements();
    }
  }

  private final QualifyingWriter xml;

  private RdfXmlSink(OutputStream out) {
    super("RDF/XML");
    this.xml = new QualifyingWriter(out);
  }

  public static QuadSink of(OutputStream out) {
    return new RdfXmlSink(out);
  }

  @Override
  void start() {
    xml.startRDF();
  }

  @Override
  void put(Quad quad) throws IOException {
    Quad triple = Quad.of(fit(quad.subject()), fit(quad.predicate()), fit(quad.object()));
    if (!Name.of(triple.predicate().text()).isUsable()) {
      losses.add(Loss.UNNAMEABLE_PREDICATE, quad);
      return;
    }
    losses.dropLabel(quad);
    if (!triple.terms().equals(quad.terms().subList(0, 3))) {
      losses.add(Loss.CONTROL_CHARACTER, quad);
    }
    if (!Limits.mayOmit(quad.subject().text().length(), quad.predicate().text().length())) {
      xml.endDescription();
    }
    xml.handleStatement(RioValues.triple(triple));
  }

  @Override
  void end() {
    xml.endRDF();
  }

  /** The term without what XML cannot hold. A blank node's label is replaced later, if need be. */
  private static Term fit(Term term) {
    if (term instanceof Literal literal) {
      return new Literal(
          fit(literal.text()), Term.iri(fit(literal.datatype().text())), literal.language());
    }
    return term instanceof Iri ? Term.iri(fit(term.text())) : term;
  }

  private static String fit(String text) {
    return NOT_XML.matcher(text).replaceAll("\uFFFD");
  }
}
