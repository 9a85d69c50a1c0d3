package io.quadrille.sparql.suites;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collection;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.dataset.DatasetRepository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQLQueryComplianceTest;
import org.junit.jupiter.api.DynamicTest;

/**
 * The query cases of a manifest, read once for all stores. It includes what RDF4J's subclasses
 * leave out: the cases that they ignore by name, and those that are not marked as approved.
 */
final class QueryManifest extends SPARQLQueryComplianceTest {
  static final QueryManifest SPARQL_10 =
      new QueryManifest("testcases-sparql-1.0-w3c/data-r2/manifest-evaluation.ttl");
  static final QueryManifest SPARQL_10_EXTENDED =
      new QueryManifest("testcases-sparql-1.0-w3c/data-r2/extended-manifest-evaluation.ttl");
  static final QueryManifest SPARQL_11 =
      new QueryManifest("testcases-sparql-1.1-w3c/manifest-all.ttl");
  static final QueryManifest SPARQL_12 = new QueryManifest("testcases-sparql-1.2/manifest-all.ttl");
  static final QueryManifest RDF4J =
      new QueryManifest("testcases-sparql-1.1/manifest-evaluation.ttl");

  private final String resource;
  private Collection<DynamicTest> cases;

  private QueryManifest(String resource) {
    // The cases of SERVICE name hosts on the internet. The one of BSBM loads a large file, and no
    // store can pass it, as the IRIs that it expects have line breaks in them.
    super(List.of("service", "bsbm"));
    this.resource = resource;
  }

  @Override
  public Collection<DynamicTest> tests() {
    if (cases == null) {
      cases = getTestData(resource, /* approvedOnly= */ false);
    }
    return cases;
  }

  /** Some cases name their data only in FROM. It is loaded for them, but only from the jar. */
  @Override
  protected Repository newRepository() {
    return new DatasetRepository(new SailRepository(Stores.sail())) {
      @Override
      public void loadDataset(URL url, IRI context, ParserConfig config) {
        assertThat(url.toString()).startsWith("jar:file:");
        try (RepositoryConnection connection = getDelegate().getConnection()) {
          if (!connection.hasStatement(null, null, null, false, context)) {
            connection.add(url, context);
          }
        } catch (IOException unreadable) {
          throw new UncheckedIOException(unreadable);
        }
      }
    };
  }
}
