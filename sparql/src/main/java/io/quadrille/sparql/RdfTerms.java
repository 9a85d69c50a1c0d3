package io.quadrille.sparql;

import io.quadrille.BlankNode;
import io.quadrille.InvalidDataException;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.util.Optional;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/**
 * Turns terms into RDF4J's values and back, without loss. RDF allows less than a graph does, and
 * the rest appears as IRIs of the scheme {@code quadrille:}.
 *
 * <ul>
 *   <li>A relative IRI is resolved against {@link #BASE}: {@code <name>} is {@code
 *       <quadrille:/-/name>}, and {@code </film/x>} is {@code <quadrille:/film/x>}.
 *   <li>A term that a statement cannot have in its position has a stand-in, such as {@code
 *       <quadrille:text:ann>} for the subject {@code "ann"}. Wherever a stand-in is given, it means
 *       that term.
 * </ul>
 */
public final class RdfTerms {
  /** The base IRI under which a query or a file names relative IRIs just as they are stored. */
  public static final String BASE = "quadrille:/-/";

  static final String SCHEME = "quadrille:";
  static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private RdfTerms() {}

  /** The value of a term as an object, or as the binding of a variable. */
  public static Value toValue(Term term) {
    if (term instanceof Iri iri) {
      Triple triple = QuotedTriples.read(iri);
      return triple == null ? toIri(iri) : triple;
    }
    if (!(term instanceof io.quadrille.Literal literal)) {
      return VALUES.createBNode(term.text());
    }
    if (literal.isPlain()) {
      return VALUES.createLiteral(literal.text());
    }
    if (!literal.language().isEmpty()) {
      return VALUES.createLiteral(literal.text(), literal.language());
    }
    String looseTag = LooseTags.read(literal.datatype());
    if (looseTag != null) {
      return VALUES.createLiteral(literal.text(), looseTag);
    }
    return literal.datatype().equals(Vocabulary.RDF_LANG_STRING)
        ? standIn(literal)
        : VALUES.createLiteral(literal.text(), toIri(literal.datatype()));
  }

  /** The statement of a quad, with stand-ins where they are needed. The label is its context. */
  public static Statement toStatement(Quad quad) {
    Term label = quad.label();
    Resource subject =
        toValue(quad.subject()) instanceof Resource fitting ? fitting : standIn(quad.subject());
    IRI predicate = toIri(quad.predicate());
    Value object = toValue(quad.object());
    return label == null
        ? VALUES.createStatement(subject, predicate, object)
        : VALUES.createStatement(subject, predicate, object, toContext(label));
  }

  /** The context that a label is. */
  public static Resource toContext(Term label) {
    return label instanceof BlankNode ? VALUES.createBNode(label.text()) : toIri(label);
  }

  /** An IRI that means the term: its own if it is one, and otherwise its stand-in. */
  public static IRI toIri(Term term) {
    String text = term instanceof Iri ? AbsoluteIris.of(term.text()) : null;
    return text == null ? standIn(term) : VALUES.createIRI(text);
  }

  /**
   * The term that a value means. It is empty if no store can hold it: for text with an unpaired
   * surrogate, or an IRI of our scheme that this class would not make.
   */
  public static Optional<Term> toTerm(Value value) {
    try {
      return Optional.of(convert(value));
    } catch (IllegalArgumentException unfit) {
      return Optional.empty();
    }
  }

  /**
   * The quad of a statement.
   *
   * @throws InvalidDataException if {@link #toTerm} has no term for one of its values
   */
  public static Quad toQuad(Statement statement) {
    Resource context = statement.getContext();
    try {
      return new Quad(
          convert(statement.getSubject()),
          convert(statement.getPredicate()),
          convert(statement.getObject()),
          context == null ? null : convert(context));
    } catch (IllegalArgumentException unfit) {
      throw new InvalidDataException("Cannot store a statement: " + unfit.getMessage(), unfit);
    }
  }

  static Term convert(Value value) {
    if (value instanceof IRI) {
      return convertIri(value.stringValue());
    }
    if (value instanceof Literal literal) {
      return convertLiteral(literal);
    }
    return value instanceof Triple triple
        ? QuotedTriples.write(triple)
        : Term.blankNode(value.stringValue());
  }

  private static Term convertLiteral(Literal literal) {
    Optional<String> language = literal.getLanguage();
    if (language.isPresent()) {
      return LooseTags.literal(literal.getLabel(), language.get());
    }
    if (convertIri(literal.getDatatype().stringValue()) instanceof Iri datatype) {
      return Term.literal(literal.getLabel(), datatype);
    }
    throw new IllegalArgumentException("<" + literal.getDatatype() + "> cannot be a datatype");
  }

  private static Term convertIri(String text) {
    if (!text.startsWith(SCHEME)) {
      return Term.iri(text);
    }
    String rest = text.substring(SCHEME.length());
    Term term = rest.startsWith("/") ? Term.iri(AbsoluteIris.relative(text)) : Spelling.read(rest);
    if (term == null || !toIri(term).stringValue().equals(text)) {
      throw new IllegalArgumentException(
          "<" + text + "> has the reserved scheme " + SCHEME + " and stands for no term");
    }
    return term;
  }

  private static IRI standIn(Term term) {
    return VALUES.createIRI(SCHEME + Spelling.write(term));
  }
}
