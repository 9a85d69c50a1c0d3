package io.quadrille.formats.internal.rio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.document.Document;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.spi.QuadSource;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLParser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.XMLReader;

/** Reads RDF/XML. The XML reaches Rio through {@link GuardedXml} and {@link RdfXmlEvents}. */
public final class RdfXmlReader extends RDFXMLParser {
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("<\\?xml\\s[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

  private final ReadOptions options;
  private final Document document;
  private final GuardedXml xml;
  private final RdfXmlEvents events;

  private RdfXmlReader(TextInput text, ReadOptions options, Document document) {
    super(RioValues.FACTORY);
    this.options = options;
    this.document = document;
    this.xml = new GuardedXml(text, options);
    this.events = new RdfXmlEvents(xml, options, document);
    // To find a repeated rdf:ID, Rio would remember them all.
    set(XMLParserSettings.FAIL_ON_DUPLICATE_RDF_ID, false);
  }

  public static QuadSource of(InputStream in, String source, ReadOptions options) {
    TextInput text = new TextInput(in, source, options, head -> encoding(head, source, options));
    return new Document(
        text,
        options,
        document -> {
          RdfXmlReader reader = new RdfXmlReader(text, options, document);
          RioParsing.run(reader, text, "", document, reader.xml::place);
        });
  }

  @Override
  protected XMLReader getXMLReader() {
    return events;
  }

  /** The events have resolved every reference. Rio only puts a # before an rdf:ID. */
  @Override
  protected IRI resolveURI(String reference) {
    return createURI(events.resolvedId(reference));
  }

  @Override
  protected IRI createURI(String iri) {
    if (options.isStrict() && !Base.isAbsolute(iri)) {
      throw xml.error(Base.stillRelative(iri));
    }
    return valueFactory.createIRI(iri);
  }

  @Override
  protected Resource createNode() {
    return RioValues.node(document.newNode());
  }

  @Override
  protected Resource createNode(String label) {
    return RioValues.node(Document.namedNode(super.createNode(label).stringValue()));
  }

  @Override
  protected Literal createLiteral(String text, @Nullable String language, @Nullable IRI datatype) {
    return RioValues.literal(text.isEmpty() ? events.blankText() : text, language, datatype);
  }

  /** As for any text, but that a declaration counts unless the user names an encoding. */
  private static Charset encoding(byte[] head, String source, ReadOptions options) {
    Matcher declared = DECLARED_ENCODING.matcher(new String(head, ISO_8859_1));
    if (options.encoding().isPresent() || !declared.lookingAt()) {
      return options.encodingOf(head);
    }
    String name = declared.group(1);
    if (!Charset.isSupported(name)) {
      throw new SyntaxException(
          source, 1, declared.start(1) + 1L, "the encoding " + name + " is not known", null);
    }
    // An editor that saves UTF-16 as UTF-8 leaves the declaration as it was.
    Charset encoding = Charset.forName(name);
    return new String(head, encoding).startsWith("<?xml") ? encoding : UTF_8;
  }
}
