package io.quadrille.app.internal.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.sparql.RdfTerms;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;

/** Values as any client of SPARQL 1.1 can read them. IRIs stay absolute. */
final class SentValues {
  private static final String RESPELLED = "x-";
  private static final Pattern PORTABLE_LABEL = Pattern.compile("(?!" + RESPELLED + ")\\w[\\w-]*+");

  private SentValues() {}

  /** SPARQL 1.1 has no quoted triples, so one becomes the IRI under which it is stored. */
  static Value withoutTriple(Value value) {
    return value instanceof Triple
        ? RdfTerms.toIri(RdfTerms.toTerm(value).orElseThrow(() -> unfit("a quoted triple")))
        : value;
  }

  /** The term that spells the value in N-Triples. Distinct blank nodes keep distinct labels. */
  static Term term(Value value) {
    String text = withoutTriple(value).stringValue();
    try {
      if (value instanceof Literal literal) {
        return literal
            .getLanguage()
            .map(language -> Term.literal(text, language))
            .orElseGet(() -> Term.literal(text, Term.iri(literal.getDatatype().stringValue())));
      }
      return value instanceof BNode ? Term.blankNode(portable(text)) : Term.iri(text);
    } catch (IllegalArgumentException e) {
      throw unfit(String.valueOf(e.getMessage()));
    }
  }

  private static String portable(String label) {
    return PORTABLE_LABEL.matcher(label).matches()
        ? label
        : RESPELLED + HexFormat.of().formatHex(label.getBytes(UTF_8));
  }

  /** A query can compute what is no term, such as half of a surrogate pair. */
  static QueryException unfit(String cause) {
    return new QueryException("A result is not a valid term: " + cause);
  }
}
