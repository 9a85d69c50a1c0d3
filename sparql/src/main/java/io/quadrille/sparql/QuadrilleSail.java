package io.quadrille.sparql;

import static java.util.Objects.requireNonNull;

import io.quadrille.Graph;
import io.quadrille.sparql.internal.sail.Connection;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSail;
import org.jspecify.annotations.Nullable;

/**
 * An RDF4J store on any graph. Contexts are labels, namespaces are kept in the graph, and a basic
 * graph pattern runs as one join. Thread-safe; a connection is for one thread at a time.
 *
 * <pre>{@code
 * try (Graph graph = Graph.open("lmdb:./films")) {
 *   Repository repository = new SailRepository(new QuadrilleSail(graph));
 *   ...
 *   repository.shutDown();
 * }
 * }</pre>
 *
 * <p>A transaction is {@code SNAPSHOT} unless it asks for {@code SERIALIZABLE} or {@code
 * SNAPSHOT_READ}, which also serves the weaker levels. These hold against every writer of the
 * graph, whether or not it uses this class. {@code SERVICE} is refused until a {@linkplain
 * #setFederatedServiceResolver resolver} is set, and {@code LOAD} until it is {@linkplain
 * #allowLoad allowed}.
 */
public final class QuadrilleSail extends AbstractNotifyingSail
    implements FederatedServiceResolverClient {
  private final Graph graph;
  private volatile @Nullable FederatedServiceResolver services;
  private volatile boolean loadAllowed;

  /** The graph stays the caller's: shutting this down leaves it open. */
  public QuadrilleSail(Graph graph) {
    this.graph = requireNonNull(graph, "graph");
    setSupportedIsolationLevels(
        IsolationLevels.SNAPSHOT_READ, IsolationLevels.SNAPSHOT, IsolationLevels.SERIALIZABLE);
    setDefaultIsolationLevel(IsolationLevels.SNAPSHOT);
  }

  /**
   * Lets the updates of connections that are opened from now on use {@code LOAD}, which reads any
   * URL or file that this process can.
   */
  public void allowLoad() {
    loadAllowed = true;
  }

  /** Lets queries use {@code SERVICE}. The resolver stays the caller's, and null turns it off. */
  @Override
  public void setFederatedServiceResolver(@Nullable FederatedServiceResolver resolver) {
    services = resolver;
  }

  @Override
  public @Nullable FederatedServiceResolver getFederatedServiceResolver() {
    return services;
  }

  @Override
  public boolean isWritable() {
    return !graph.isReadOnly();
  }

  @Override
  public ValueFactory getValueFactory() {
    return RdfTerms.VALUES;
  }

  @Override
  protected NotifyingSailConnection getConnectionInternal() {
    return new Connection(this, graph, this::getFederatedServiceResolver, loadAllowed);
  }

  @Override
  protected void shutDownInternal() {}
}
