package io.quadrille.sparql;

import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.jspecify.annotations.Nullable;

/** Stores a triple of RDF-star as a reserved IRI that spells its three terms. */
final class QuotedTriples {
  private static final String PREFIX = "urn:quadrille:triple:";

  private QuotedTriples() {}

  static Iri write(Triple triple) {
    return Term.iri(
        Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
            .map(value -> Spelling.write(RdfTerms.convert(value)))
            .collect(Collectors.joining("/", PREFIX, "")));
  }

  /** Null if the IRI is not that of a triple. */
  static @Nullable Triple read(Iri iri) {
    if (!iri.text().startsWith(PREFIX)) {
      return null;
    }
    List<Term> terms = new ArrayList<>();
    for (String part : iri.text().substring(PREFIX.length()).split("/", -1)) {
      Term term = Spelling.read(part);
      if (term == null) {
        return null;
      }
      terms.add(term);
    }
    if (terms.size() != 3) {
      return null;
    }
    Statement parts = RdfTerms.toStatement(Quad.of(terms.get(0), terms.get(1), terms.get(2)));
    return RdfTerms.VALUES.createTriple(
        parts.getSubject(), parts.getPredicate(), parts.getObject());
  }
}
