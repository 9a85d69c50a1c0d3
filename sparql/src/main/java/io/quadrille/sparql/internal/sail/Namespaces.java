package io.quadrille.sparql.internal.sail;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Transaction;
import io.quadrille.Vocabulary;
import io.quadrille.Wildcard;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.impl.SimpleNamespace;

/** Namespaces as system quads, so that dumps and copies carry them. */
final class Namespaces {
  private Namespaces() {}

  /** If transactions side by side gave a prefix two meanings, it has the first in text order. */
  static List<Namespace> all(GraphView graph) {
    return read(graph, Wildcard.ANY);
  }

  static Optional<String> find(GraphView graph, String prefix) {
    return read(graph, literal(prefix)).stream().findFirst().map(Namespace::getName);
  }

  static void set(Transaction changes, String prefix, String name) {
    Quad rule = Quad.of(iri(name), Vocabulary.PREFIX, literal(prefix), Vocabulary.SYSTEM_LABEL);
    changes.removeMatching(rules(rule.object())).add(rule);
  }

  static void remove(Transaction changes, String prefix) {
    changes.removeMatching(rules(literal(prefix)));
  }

  static void clear(Transaction changes) {
    changes.removeMatching(rules(Wildcard.ANY));
  }

  private static List<Namespace> read(GraphView graph, Slot prefix) {
    SortedMap<String, String> names = new TreeMap<>();
    graph
        .quads(rules(prefix))
        .forEach(
            rule ->
                names.merge(
                    rule.object().text(),
                    rule.subject().text(),
                    (one, other) -> one.compareTo(other) < 0 ? one : other));
    return names.entrySet().stream()
        .<Namespace>map(entry -> new SimpleNamespace(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static QuadPattern rules(Slot prefix) {
    return QuadPattern.of(Wildcard.ANY, Vocabulary.PREFIX, prefix, Vocabulary.SYSTEM_LABEL);
  }
}
