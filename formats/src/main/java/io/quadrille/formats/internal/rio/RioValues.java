package io.quadrille.formats.internal.rio;

import io.quadrille.BlankNode;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.spi.support.Hash;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.AbstractIRI;
import org.eclipse.rdf4j.model.base.AbstractLiteral;
import org.eclipse.rdf4j.model.base.AbstractValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** Terms as Rio's values and back. Its own would refuse a relative IRI, and change some types. */
final class RioValues extends AbstractValueFactory {
  static final RioValues FACTORY = new RioValues();

  /** A label that both Turtle and XML can spell. */
  private static final Pattern PORTABLE_LABEL = Pattern.compile("[A-Za-z_][A-Za-z0-9_-]*+");

  private static final class AnyIri extends AbstractIRI {
    private static final long serialVersionUID = 1;

    private final String text;

    AnyIri(String text) {
      this.text = text;
    }

    @Override
    public String getNamespace() {
      return "";
    }

    @Override
    public String getLocalName() {
      return text;
    }

    @Override
    public String stringValue() {
      return text;
    }
  }

  /** A literal of ours. */
  @SuppressWarnings("serial") // It lives only between a parser or writer and us.
  private static final class AnyLiteral extends AbstractLiteral {
    private final io.quadrille.Literal term;

    AnyLiteral(io.quadrille.Literal term) {
      this.term = term;
    }

    @Override
    public String getLabel() {
      return term.text();
    }

    @Override
    public Optional<String> getLanguage() {
      return Optional.of(term.language()).filter(tag -> !tag.isEmpty());
    }

    @Override
    public IRI getDatatype() {
      return new AnyIri(term.datatype().text());
    }

    /** Told of an XML literal, Rio would copy its text into the document as markup. */
    @Override
    public CoreDatatype getCoreDatatype() {
      if (!term.language().isEmpty()) {
        return CoreDatatype.RDF.LANGSTRING;
      }
      return term.isPlain() ? CoreDatatype.XSD.STRING : CoreDatatype.NONE;
    }
  }

  private RioValues() {}

  @Override
  public IRI createIRI(String text) {
    return new AnyIri(text);
  }

  /**
   * The literal that a parser has found. A datatype overrides a language, as XML inherits those.
   *
   * @throws IllegalArgumentException if the text or the language is malformed
   */
  static Literal literal(String text, @Nullable String language, @Nullable IRI datatype) {
    if (datatype != null) {
      return new AnyLiteral(Term.literal(text, Term.iri(datatype.stringValue())));
    }
    return new AnyLiteral(language == null ? Term.literal(text) : Term.literal(text, language));
  }

  static Resource node(BlankNode node) {
    return FACTORY.createBNode(node.text());
  }

  static Quad quad(Statement statement) {
    Resource graph = statement.getContext();
    return new Quad(
        term(statement.getSubject()),
        term(statement.getPredicate()),
        term(statement.getObject()),
        graph == null ? null : term(graph));
  }

  static Term term(Value value) {
    if (value instanceof AnyLiteral literal) {
      return literal.term;
    }
    return value instanceof BNode
        ? Term.blankNode(value.stringValue())
        : Term.iri(value.stringValue());
  }

  /** The triple of a quad that RDF allows. */
  static Statement triple(Quad quad) {
    return FACTORY.createStatement(
        (Resource) value(quad.subject()), (IRI) value(quad.predicate()), value(quad.object()));
  }

  /** An odd label gives way to its hash. Rio's own repair would merge some nodes. */
  static Value value(Term term) {
    if (term instanceof io.quadrille.Literal literal) {
      return new AnyLiteral(literal);
    }
    if (!(term instanceof BlankNode)) {
      return new AnyIri(term.text());
    }
    return FACTORY.createBNode(
        PORTABLE_LABEL.matcher(term.text()).matches()
            ? term.text()
            : "h" + HexFormat.of().formatHex(Hash.of(term).bytes()));
  }
}
