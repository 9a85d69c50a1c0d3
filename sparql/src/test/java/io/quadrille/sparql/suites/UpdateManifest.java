package io.quadrille.sparql.suites;

import static org.eclipse.rdf4j.model.util.Values.iri;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.RDFCollections;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL11UpdateComplianceTest;
import org.junit.jupiter.api.DynamicTest;

/**
 * The W3C's update cases, run by RDF4J's harness but listed here. Its own list has only the
 * approved ones, and it does not look at a graph that an update creates.
 */
final class UpdateManifest extends SPARQL11UpdateComplianceTest {
  private static final String MANIFEST =
      "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String UPDATE = "http://www.w3.org/2009/sparql/tests/test-update#";

  List<DynamicTest> cases() throws IOException {
    List<DynamicTest> cases = new ArrayList<>();
    for (Value part :
        list(read(resource("testcases-sparql-1.1-w3c/manifest-all.ttl")), "include")) {
      Model manifest = read(part.stringValue());
      for (Value entry : list(manifest, "entries")) {
        if (manifest.contains((IRI) entry, RDF.TYPE, iri(MANIFEST, "UpdateEvaluationTest"))) {
          Case test = newCase(manifest, (IRI) entry);
          cases.add(dynamicTest(test.getDisplayName(), test::test));
        }
      }
    }
    return cases;
  }

  @Override
  protected Repository newRepository() {
    return Stores.repository();
  }

  private Case newCase(Model manifest, IRI entry) {
    Resource action = Models.getPropertyResource(manifest, entry, iri(MANIFEST, "action")).get();
    Resource result = Models.getPropertyResource(manifest, entry, iri(MANIFEST, "result")).get();
    String request = Models.getPropertyString(manifest, action, iri(UPDATE, "request")).get();
    State before = State.of(manifest, action);
    // The harness hides every graph that is not there at the start, and four cases read these.
    IRI empty = iri(resource("testcases-sparql-1.2/aggregates/empty.ttl"));
    before.namedGraphs().putIfAbsent("http://example.org/g1", empty);
    before.namedGraphs().putIfAbsent("http://example.org/g2", empty);
    return new Case(entry, request, before, State.of(manifest, result));
  }

  private static String resource(String name) {
    return UpdateManifest.class.getResource("/" + name).toString();
  }

  private static Model read(String url) throws IOException {
    try (InputStream turtle = URI.create(url).toURL().openStream()) {
      return Rio.parse(turtle, url, RDFFormat.TURTLE);
    }
  }

  private static List<Value> list(Model manifest, String property) {
    List<Value> items = new ArrayList<>();
    Models.objectResources(manifest.filter(null, iri(MANIFEST, property), null))
        .forEach(head -> RDFCollections.asValues(manifest, head, items));
    return items;
  }

  /** The files that hold the default graph, if any, and each named graph. */
  private record State(IRI defaultGraph, Map<String, IRI> namedGraphs) {
    static State of(Model manifest, Resource node) {
      Map<String, IRI> named = new TreeMap<>();
      for (Resource graph : Models.getPropertyResources(manifest, node, iri(UPDATE, "graphData"))) {
        named.put(
            Models.getPropertyString(manifest, graph, RDFS.LABEL).get(),
            Models.getPropertyIRI(manifest, graph, iri(UPDATE, "graph")).get());
      }
      return new State(
          Models.getPropertyIRI(manifest, node, iri(UPDATE, "data")).orElse(null), named);
    }
  }

  private final class Case extends DynamicSPARQL11UpdateComplianceTest {
    Case(IRI entry, String request, State before, State after) {
      super(
          entry.getLocalName(),
          entry.stringValue(),
          entry.getLocalName(),
          request,
          before.defaultGraph(),
          before.namedGraphs(),
          after.defaultGraph(),
          after.namedGraphs());
    }

    @Override
    public void test() throws Exception {
      try {
        setUp();
        runTest();
        compareGraphs(everythingIn(getDataRepository()), everythingIn(expectedResultRepo));
      } finally {
        tearDown();
      }
    }

    private static List<Statement> everythingIn(Repository repository) {
      try (RepositoryConnection connection = repository.getConnection()) {
        return QueryResults.asList(connection.getStatements(null, null, null));
      }
    }
  }
}
