package io.quadrille.sparql.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.BASE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PNAME_LN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PNAME_NS;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PREFIX;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.Q_IRI_REF;

import io.quadrille.Term;
import io.quadrille.sparql.RdfTerms;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;

/**
 * The BASE and PREFIX declarations of a text. Each holds from its offset on, so a part of the text
 * can be read again later.
 *
 * <p>Without a base, a relative IRI is the stored one that is spelled so.
 */
final class Prologue {
  /** Keeps what a text stands for in proportion to its length. */
  private static final int MAX_DECLARED_LENGTH = 2048;

  private static final int MAX_DECLARATIONS = 100_000;
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:");

  /** Those that RDF4J knows without a declaration. */
  private static final Map<String, String> KNOWN =
      Map.of(
          "rdf:", RDF.NAMESPACE,
          "rdfs:", RDFS.NAMESPACE,
          "xsd:", XSD.NAMESPACE,
          "owl:", OWL.NAMESPACE,
          "fn:", FN.NAMESPACE,
          "rdf4j:", RDF4J.NAMESPACE,
          "sesame:", "http://www.openrdf.org/schema/sesame#");

  private final NavigableMap<Integer, String> bases = new TreeMap<>();
  private final Map<String, NavigableMap<Integer, String>> namespaces = new LinkedHashMap<>();
  private int declarations;

  /** Takes the declarations that come next, if there are any. */
  void read(Tokens tokens) {
    while (tokens.isAt(BASE) || tokens.isAt(PREFIX)) {
      NavigableMap<Integer, String> declared = bases;
      if (tokens.take().kind == PREFIX) {
        String prefix = tokens.expect(PNAME_NS, "a prefix such as \"ex:\"").image;
        declared = namespaces.computeIfAbsent(prefix, unused -> new TreeMap<>());
      }
      Token reference = tokens.expect(Q_IRI_REF, "an IRI in angle brackets");
      // Kept as it is, since a relative namespace makes a relative IRI only with its local name.
      String iri = resolved(reference);
      if (iri.length() > MAX_DECLARED_LENGTH) {
        throw new Mistake(
            reference.beginColumn,
            "A base or a namespace has at most " + MAX_DECLARED_LENGTH + " characters");
      }
      if (++declarations > MAX_DECLARATIONS) {
        throw new Mistake(
            reference.beginColumn, "A text has at most " + MAX_DECLARATIONS + " declarations");
      }
      checkWellFormed(reference);
      declared.put(reference.endColumn, iri);
    }
  }

  static boolean isIri(Token token) {
    return token.kind == Q_IRI_REF || token.kind == PNAME_LN || token.kind == PNAME_NS;
  }

  /** The absolute IRI that a token stands for. */
  String iri(Token token) {
    try {
      return absolute(token.kind == Q_IRI_REF ? resolved(token) : expanded(token));
    } catch (IllegalArgumentException unfit) {
      throw new Mistake(token.beginColumn, String.valueOf(unfit.getMessage()));
    }
  }

  String baseAt(int offset) {
    Map.Entry<Integer, String> base = bases.floorEntry(offset);
    return base == null ? RdfTerms.BASE : absolute(base.getValue());
  }

  /** The namespaces that were declared last, by their prefixes without the colon. */
  Map<String, String> prefixes() {
    Map<String, String> prefixes = new LinkedHashMap<>();
    namespaces.forEach(
        (prefix, declared) ->
            prefixes.put(
                prefix.substring(0, prefix.length() - 1),
                absolute(declared.lastEntry().getValue())));
    return Collections.unmodifiableMap(prefixes);
  }

  static String absolute(String iri) {
    return SCHEME.matcher(iri).lookingAt() ? iri : RdfTerms.toIri(Term.iri(iri)).stringValue();
  }

  private void checkWellFormed(Token reference) {
    if (!UTF_8.newEncoder().canEncode(reference.image)) {
      throw new Mistake(reference.beginColumn, "This IRI has an unpaired surrogate");
    }
  }

  private String resolved(Token token) {
    String reference = token.image.substring(1, token.image.length() - 1);
    Map.Entry<Integer, String> base = bases.floorEntry(token.beginColumn);
    if (base == null || SCHEME.matcher(reference).lookingAt()) {
      return reference;
    }
    try {
      return ParsedIRI.create(absolute(base.getValue())).resolve(reference);
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      throw new Mistake(
          token.beginColumn, Text.quote(token.image) + " cannot be resolved against the base");
    }
  }

  private String expanded(Token name) {
    int local = name.image.indexOf(':') + 1;
    String prefix = name.image.substring(0, local);
    Map.Entry<Integer, String> declared =
        namespaces
            .getOrDefault(prefix, Collections.emptyNavigableMap())
            .floorEntry(name.beginColumn);
    String namespace = declared == null ? KNOWN.get(prefix) : declared.getValue();
    if (namespace == null) {
      throw new Mistake(name.beginColumn, "The prefix " + Text.quote(prefix) + " is not declared");
    }
    return namespace + name.image.substring(local).replace("\\", "");
  }
}
