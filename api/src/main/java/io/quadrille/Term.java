package io.quadrille;

import io.quadrille.internal.text.LanguageTags;
import io.quadrille.internal.value.SortKey;
import io.quadrille.internal.value.Times;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/**
 * An IRI, a blank node or a literal. Any kind may stand in any position of a quad.
 *
 * <p>Terms are equal only if they are spelled alike. Their natural order goes by value and is
 * consistent with equals: numbers, times, booleans, text, other literals, IRIs, blank nodes. {@code
 * toString} gives the N-Quads form.
 */
public sealed interface Term extends Slot, Comparable<Term> permits Iri, BlankNode, Literal {
  /** The bare text: an IRI without brackets, a label without {@code _:}, a lexical form. */
  String text();

  @Override
  default int compareTo(Term other) {
    return SortKey.of(this).compareTo(SortKey.of(other));
  }

  static Iri iri(String text) {
    return new Iri(text);
  }

  static BlankNode blankNode(String label) {
    return new BlankNode(label);
  }

  /** A plain string, which is an xsd:string. */
  static Literal literal(String text) {
    return new Literal(text, Vocabulary.XSD_STRING, "");
  }

  static Literal literal(String lexicalForm, Iri datatype) {
    return new Literal(lexicalForm, datatype, "");
  }

  /** Text in a language. */
  static Literal literal(String text, String language) {
    return new Literal(text, Vocabulary.RDF_LANG_STRING, LanguageTags.normalize(language));
  }

  /** An xsd:integer. */
  static Literal literal(long value) {
    return literal(Long.toString(value), Vocabulary.XSD_INTEGER);
  }

  /** An xsd:double. */
  static Literal literal(double value) {
    return literal(Double.toString(value).replace("Infinity", "INF"), Vocabulary.XSD_DOUBLE);
  }

  static Literal literal(boolean value) {
    return literal(Boolean.toString(value), Vocabulary.XSD_BOOLEAN);
  }

  /** An xsd:dateTime in UTC. */
  static Literal literal(Instant value) {
    return literal(value.atOffset(ZoneOffset.UTC));
  }

  /** An xsd:dateTime that keeps its offset. */
  static Literal literal(OffsetDateTime value) {
    return literal(Times.format(value), Vocabulary.XSD_DATE_TIME);
  }
}
