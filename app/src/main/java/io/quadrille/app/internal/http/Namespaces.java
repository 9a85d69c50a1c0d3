package io.quadrille.app.internal.http;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.GraphView;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Transaction;
import io.quadrille.Vocabulary;
import io.quadrille.Wildcard;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Prefixes for IRIs: some well-known ones, and those that the store keeps as system quads. */
final class Namespaces {
  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";
  static final String SCHEMA = "http://schema.org/";
  static final Namespaces WELL_KNOWN =
      new Namespaces(
          Map.of(
              "rdf",
              RDF,
              "rdfs",
              RDFS,
              "schema",
              SCHEMA,
              "xsd",
              Vocabulary.XSD,
              "owl",
              "http://www.w3.org/2002/07/owl#"));

  private final SortedMap<String, String> byPrefix;

  private Namespaces(Map<String, String> byPrefix) {
    this.byPrefix = new TreeMap<>(byPrefix);
  }

  static Namespaces of(GraphView graph) {
    Map<String, String> all = new HashMap<>(WELL_KNOWN.byPrefix);
    graph
        .quads(rules(Wildcard.ANY))
        .forEach(rule -> all.put(rule.object().text(), rule.subject().text()));
    return new Namespaces(all);
  }

  /** Stores a prefix, in place of its earlier meaning. */
  static void define(Literal prefix, Iri namespace, Transaction transaction) {
    transaction
        .removeMatching(rules(prefix))
        .add(Quad.of(namespace, Vocabulary.PREFIX, prefix, Vocabulary.SYSTEM_LABEL));
  }

  SortedMap<String, String> byPrefix() {
    return Collections.unmodifiableSortedMap(byPrefix);
  }

  Quad shorten(Quad quad) {
    return respell(quad, this::shorten);
  }

  Quad expand(Quad quad) {
    return respell(quad, this::expand);
  }

  /** Uses the longest namespace that fits. */
  String shorten(String iri) {
    String shortened = iri;
    int longest = 0;
    for (Map.Entry<String, String> rule : byPrefix.entrySet()) {
      if (rule.getValue().length() > longest && iri.startsWith(rule.getValue())) {
        longest = rule.getValue().length();
        shortened = rule.getKey() + ":" + iri.substring(longest);
      }
    }
    return shortened;
  }

  private String expand(String iri) {
    int colon = iri.indexOf(':');
    String namespace = colon < 0 ? null : byPrefix.get(iri.substring(0, colon));
    return namespace == null ? iri : namespace + iri.substring(colon + 1);
  }

  private static QuadPattern rules(Slot prefix) {
    return QuadPattern.of(Wildcard.ANY, Vocabulary.PREFIX, prefix, Vocabulary.SYSTEM_LABEL);
  }

  private static Quad respell(Quad quad, UnaryOperator<String> change) {
    Term label = quad.label();
    return new Quad(
        respell(quad.subject(), change),
        respell(quad.predicate(), change),
        respell(quad.object(), change),
        label == null ? null : respell(label, change));
  }

  private static Term respell(Term term, UnaryOperator<String> change) {
    if (term instanceof Iri) {
      return iri(change.apply(term.text()));
    }
    if (term instanceof Literal typed && !typed.isPlain() && typed.language().isEmpty()) {
      return literal(typed.text(), iri(change.apply(typed.datatype().text())));
    }
    return term;
  }
}
