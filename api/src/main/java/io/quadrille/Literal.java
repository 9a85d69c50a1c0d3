package io.quadrille;

import io.quadrille.internal.text.LanguageTags;
import io.quadrille.internal.text.TermSyntax;
import io.quadrille.internal.text.Unicode;
import io.quadrille.internal.value.Booleans;
import io.quadrille.internal.value.Numbers;
import io.quadrille.internal.value.Times;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Optional;

/**
 * A literal, kept as written but for two things: the case of a language tag follows BCP 47, and
 * Cayley's short datatypes ({@code <xsd:integer>}, {@code "True"^^<xsd:boolean>}) become the
 * standard ones.
 *
 * @param text the lexical form
 * @param datatype xsd:string for a plain string, rdf:langString for text in a language
 * @param language the language tag, or the empty string
 */
public record Literal(String text, Iri datatype, String language) implements Term {
  private static final String SHORT_XSD = "xsd:";

  /**
   * Creates a literal.
   *
   * @throws IllegalArgumentException if the text has an unpaired surrogate, or the language tag is
   *     malformed or comes with a datatype other than rdf:langString
   */
  public Literal {
    Unicode.requireWellFormed(text);
    if (!language.isEmpty()) {
      if (!datatype.equals(Vocabulary.RDF_LANG_STRING)) {
        throw new IllegalArgumentException("A literal of type " + datatype + " has no language");
      }
      language = LanguageTags.normalize(language);
    } else if (datatype.text().startsWith(SHORT_XSD)) {
      datatype = new Iri(Vocabulary.XSD + datatype.text().substring(SHORT_XSD.length()));
      if (datatype.equals(Vocabulary.XSD_BOOLEAN)
          && (text.equals("True") || text.equals("False"))) {
        text = text.toLowerCase(Locale.ROOT);
      }
    }
  }

  /** Whether this is an xsd:string. */
  public boolean isPlain() {
    return datatype.equals(Vocabulary.XSD_STRING);
  }

  /**
   * The value of a well-formed number: a {@code Long} or, beyond its range, a {@code BigInteger}
   * for the integer types, a {@code BigDecimal} for xsd:decimal, otherwise a {@code Double}.
   */
  public Optional<Number> asNumber() {
    return Optional.ofNullable(Numbers.parse(this));
  }

  /** The value of a well-formed boolean. */
  public Optional<Boolean> asBoolean() {
    return Optional.ofNullable(Booleans.parse(this));
  }

  /** The value of a well-formed time, or the start of a date; in UTC if it has no zone. */
  public Optional<OffsetDateTime> asTime() {
    return Optional.ofNullable(Times.parse(this));
  }

  @Override
  public String toString() {
    return TermSyntax.literal(this);
  }
}
