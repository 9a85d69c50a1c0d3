package io.quadrille.query.internal.gizmo;

import static io.quadrille.Term.iri;

import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Vocabulary;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Undefined;

/** The methods of {@code graph}, or {@code g}. */
final class GraphMethods {
  private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  private static final Map<String, String> DEFAULT_NAMESPACES =
      Map.ofEntries(
          Map.entry("rdf", RDF),
          Map.entry("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
          Map.entry("xsd", Vocabulary.XSD),
          Map.entry("owl", "http://www.w3.org/2002/07/owl#"),
          Map.entry("schema", "http://schema.org/"),
          Map.entry("linkedql", "http://cayley.io/linkedql#"));

  private GraphMethods() {}

  static void define(Definitions graph) {
    graph.method("V Vertex", GraphMethods::vertices);
    // Unlike the engine's morphism, Gizmo's can be run, as if it started everywhere.
    graph.method("M Morphism", call -> Path.EVERYWHERE);
    graph.method("emit", GraphMethods::emit);
    graph.method("IRI Uri", GraphMethods::expand);
    graph.method("addNamespace", call -> addAll(call, Map.of(call.text(0), call.text(1))));
    graph.method("addDefaultNamespaces", call -> addAll(call, DEFAULT_NAMESPACES));
    graph.method("loadNamespaces", GraphMethods::loadNamespaces);
  }

  private static Path vertices(Call call) {
    return call.count() == 0 ? Path.EVERYWHERE : Path.from(call.terms(call.rest(0)));
  }

  private static @Nullable Object emit(Call call) {
    if (!Call.isAbsent(call.arg(0))) {
      call.evaluation().output().add(Exporter.emitted(call));
    }
    return null;
  }

  private static Term expand(Call call) {
    String text = call.text(0);
    int colon = text.indexOf(':');
    String namespace =
        colon < 0 ? null : call.evaluation().namespaces().get(text.substring(0, colon));
    return Terms.checked(
        () -> iri(namespace == null ? text : namespace + text.substring(colon + 1)));
  }

  private static Object addAll(Call call, Map<String, String> namespaces) {
    call.evaluation().namespaces().putAll(namespaces);
    return Undefined.instance;
  }

  private static Object loadNamespaces(Call call) {
    Evaluation evaluation = call.evaluation();
    Traversal declared =
        evaluation
            .graph()
            .v(iri("cayley:namespace"))
            .in(iri("rdf:type"), iri(RDF + "type"))
            .save(iri("cayley:prefix"), "prefix")
            .order();
    evaluation.forEach(
        declared.rows(),
        row -> {
          String prefix = row.get("prefix").text();
          evaluation
              .namespaces()
              .put(
                  prefix.endsWith(":") ? prefix.substring(0, prefix.length() - 1) : prefix,
                  row.get(Row.NODE).text());
        });
    return Undefined.instance;
  }
}
