package io.quadrille.formats.internal.rio;

import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.document.RemoteDocuments;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import java.io.FilterReader;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.DefaultHandler;

/** The JDK's XML parser, made safe for a document that cannot be trusted. */
final class GuardedXml extends DefaultHandler2 {
  // The JDK can bound what entities expand to only for a whole document.
  private static final int MAX_ENTITY_CHARS = 16 << 20;
  private static final int MAX_ENTITY_REFERENCES = 1_000_000;

  /** This also bounds how deep entities nest, which the JDK handles by recursion. */
  private static final int MAX_DECLARATIONS = 1000;

  /** The parser keeps a DTD at many times its size. */
  private static final int MAX_DTD_CHARS = 1 << 18;

  private static final int NAME_OVERHEAD = 32;
  private static final String LIMIT = "jdk.xml.";

  /** Bounds the DTD, and hides an end within it, which JDK 17 would print to standard error. */
  private final class DtdGuard extends FilterReader {
    DtdGuard() {
      super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (awaitsRoot && text.offset() > MAX_DTD_CHARS) {
        throw error("the DTD is longer than the limit of " + MAX_DTD_CHARS + " characters");
      }
      int count = super.read(target, offset, length);
      if (count < 0 && awaitsRoot) {
        throw error("the document ends before its first element");
      }
      return count;
    }
  }

  private final TextInput text;
  private final ReadOptions options;
  private final XMLReader parser = newParser();
  private final long[] openElements = new long[Limits.DEPTH];
  private final Set<String> names = new HashSet<>();
  private ContentHandler next = new DefaultHandler();
  private @Nullable Locator locator;
  private Place place = new Place(1, 1);
  private boolean awaitsRoot;
  private int depth;
  private int declarations;
  private int entityDepth;
  // The size of the open elements, and of the names, of which the parser forgets none.
  private long held;

  GuardedXml(TextInput text, ReadOptions options) {
    this.text = text;
    this.options = options;
  }

  /** Reads the whole document, and passes on its elements and text. */
  void parse(ContentHandler handler) throws IOException, SAXException {
    next = handler;
    parser.setContentHandler(this);
    parser.setErrorHandler(this);
    parser.setEntityResolver(this);
    parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
    parser.setProperty("http://xml.org/sax/properties/declaration-handler", this);
    // Should the resolver ever be passed over, the parser may fetch nothing by itself.
    parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // These count "&amp;" too, and their defaults differ between JDKs. Ours take their place.
    for (String limit :
        new String[] {"totalEntitySizeLimit", "maxGeneralEntitySizeLimit", "maxElementDepth"}) {
      setLimit(limit, 0);
    }
    setLimit("maxXMLNameLimit", options.maxLineBytes());
    parser.parse(new InputSource(new DtdGuard()));
  }

  /** Where the parser is. Within an entity, it is at the last event before the reference. */
  Place place() {
    if (locator != null && locator.getLineNumber() >= place.line() && entityDepth == 0) {
      place = new Place(locator.getLineNumber(), Math.max(1, locator.getColumnNumber()));
    }
    return place;
  }

  SyntaxException error(String problem) {
    return text.error(place(), problem);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startDTD(String name, String publicId, String systemId) throws SAXException {
    awaitsRoot = true;
    startPiece("the DTD");
    setLimit("totalEntitySizeLimit", entityCharLimit());
    setLimit("entityExpansionLimit", MAX_ENTITY_REFERENCES);
    setLimit("entityReplacementLimit", MAX_ENTITY_REFERENCES);
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    countDeclaration();
  }

  /** The parser would copy a default into every element, however short that is. */
  @Override
  public void attributeDecl(String element, String name, String type, String mode, String value) {
    countDeclaration();
  }

  @Override
  public void startEntity(String name) {
    entityDepth++;
  }

  @Override
  public void endEntity(String name) {
    entityDepth--;
  }

  @Override
  public InputSource resolveEntity(
      String name, String publicId, @Nullable String parent, String systemId) {
    Base base = parent == null ? Base.of(options) : new Base(parent);
    try {
      RemoteDocuments.Fetched entity =
          RemoteDocuments.fetch("external DTD or entity", base.resolve(systemId), "*/*", options);
      InputSource source = new InputSource(entity.content());
      source.setSystemId(entity.address().toString());
      return source;
    } catch (IOException e) {
      throw text.error(place(), String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public void skippedEntity(String name) {
    throw error("the entity " + Wording.excerpt(name) + " is not declared");
  }

  @Override
  public void startPrefixMapping(String prefix, String namespace) {
    remember(prefix);
    remember(namespace);
  }

  @Override
  public void processingInstruction(String target, String data) {
    remember(target);
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes attributes)
      throws SAXException {
    if (depth == Limits.DEPTH) {
      throw error(Limits.TOO_DEEP);
    }
    awaitsRoot = false;
    remember(name);
    long size = 0;
    for (int i = 0; i < attributes.getLength(); i++) {
      remember(attributes.getQName(i));
      size += attributes.getValue(i).length();
    }
    openElements[depth++] = size;
    hold(size);
    startPiece("the text or tag after this");
    next.startElement(namespace, local, name, attributes);
  }

  @Override
  public void endElement(String namespace, String local, String name) throws SAXException {
    startPiece("the text or tag after this");
    next.endElement(namespace, local, name);
    held -= openElements[--depth];
  }

  @Override
  public void characters(char[] chars, int start, int length) throws SAXException {
    next.characters(chars, start, length);
  }

  @Override
  public void error(SAXParseException fault) {
    fatalError(fault);
  }

  @Override
  public void fatalError(SAXParseException fault) {
    text.rethrowForeign(fault);
    String message = String.valueOf(fault.getMessage());
    // These codes stand for the limits on entities, in every language that the JDK speaks.
    String problem =
        message.matches("(?s)JAXP0001000[1347].*")
            ? "entities expand beyond the limit of %d characters or %d references"
                .formatted(entityCharLimit(), MAX_ENTITY_REFERENCES)
            : Wording.problem(message.replaceFirst("^JAXP\\d+: *", ""));
    throw text.error(place(), problem, fault);
  }

  private void countDeclaration() {
    if (++declarations > MAX_DECLARATIONS) {
      throw error("the DTD declares more than " + MAX_DECLARATIONS + " entities and attributes");
    }
  }

  private void startPiece(String name) {
    text.startPiece(name, place());
  }

  private void remember(String name) {
    if (names.add(name)) {
      hold(name.length() + NAME_OVERHEAD);
    }
  }

  private void hold(long size) {
    held += size;
    if (held > options.maxLineBytes()) {
      throw error(Limits.tooLong("the sum of the names and open tags", options.maxLineBytes()));
    }
  }

  private int entityCharLimit() {
    return Math.min(options.maxLineBytes(), MAX_ENTITY_CHARS);
  }

  private void setLimit(String name, int value) throws SAXException {
    parser.setProperty(LIMIT + name, Integer.toString(value));
  }

  /** Another parser on the class path would not know the JDK's limits. */
  private static XMLReader newParser() {
    try {
      return SAXParserFactory.newDefaultNSInstance().newSAXParser().getXMLReader();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser cannot be had", e);
    }
  }
}
