package io.quadrille.sparql.internal.sail;

import static java.util.Objects.requireNonNull;

import io.quadrille.Graph;
import io.quadrille.InvalidDataException;
import io.quadrille.Isolation;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.QuadrilleException;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.internal.eval.Reading;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.InsertData;
import org.eclipse.rdf4j.query.algebra.Load;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.SailReadOnlyException;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSail;
import org.eclipse.rdf4j.sail.helpers.DefaultSailChangedEvent;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a graph. Changes go straight into the graph's transaction, past the lists in
 * which its superclass would hold them, so an upload needs no heap.
 */
public final class Connection extends ReadingConnection {
  private final AbstractNotifyingSail sail;
  private final Graph graph;
  private final boolean loadAllowed;
  private final Set<Lease> leases = ConcurrentHashMap.newKeySet();
  private @Nullable Work work;
  private volatile @Nullable UpdateExpr running;
  private volatile @Nullable QuadrilleException silenced;

  public Connection(
      AbstractNotifyingSail sail,
      Graph graph,
      Supplier<@Nullable FederatedServiceResolver> services,
      boolean loadAllowed) {
    super(sail, services);
    this.sail = sail;
    this.graph = graph;
    this.loadAllowed = loadAllowed;
  }

  @Override
  public void startUpdate(@Nullable UpdateContext operation) {
    UpdateExpr update = operation == null ? null : operation.getUpdateExpr();
    if (update instanceof Load && !loadAllowed) {
      throw new SailException("LOAD is turned off. QuadrilleSail.allowLoad turns it on");
    }
    if (update instanceof Modify modify && modify.getDeleteExpr() != null) {
      work().holdAdditionsBack();
    }
    if (update != null) {
      running = update;
    }
  }

  @Override
  public void addStatement(
      @Nullable UpdateContext operation,
      Resource subject,
      IRI predicate,
      Value object,
      @Nullable Resource... contexts) {
    addStatementInternal(subject, predicate, object, contexts);
  }

  @Override
  public void removeStatement(
      @Nullable UpdateContext operation,
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    removeStatementsInternal(subject, predicate, object, contexts);
  }

  @Override
  protected void endUpdateInternal(@Nullable UpdateContext operation) {
    if (operation != null) {
      running = null;
      Failures.run(work()::releaseAdditions);
    }
  }

  @Override
  protected void startTransactionInternal() {
    Isolation isolation =
        switch ((IsolationLevels) getTransactionIsolation()) {
          case SERIALIZABLE -> Isolation.SERIALIZABLE;
          case SNAPSHOT -> Isolation.SNAPSHOT;
          default -> Isolation.READ_COMMITTED;
        };
    work = new Work(Failures.call(() -> graph.begin(isolation)), new Notifier());
  }

  @Override
  protected void prepareInternal() {
    QuadrilleException failure = silenced;
    if (failure != null) {
      throw Failures.ofSail(failure);
    }
    Failures.run(work().changes()::checkConflicts);
  }

  /** After a failure the transaction stays active, as RDF4J's callers go on to roll it back. */
  @Override
  protected void commitInternal() {
    DefaultSailChangedEvent event = new DefaultSailChangedEvent(sail);
    work().describe(Failures.call(work().changes()::commit), event);
    endWork();
    if (event.statementsAdded() || event.statementsRemoved()) {
      sail.notifySailChanged(event);
    }
  }

  @Override
  protected void rollbackInternal() {
    endWork();
  }

  @Override
  protected void addStatementInternal(
      Resource subject, IRI predicate, Value object, @Nullable Resource... contexts) {
    if (requireNonNull(contexts, "contexts").length == 0) {
      add(subject, predicate, object, null);
    }
    for (Resource context : contexts) {
      add(subject, predicate, object, context);
    }
  }

  @Override
  protected void removeStatementsInternal(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    List<QuadPattern> patterns =
        Reading.patterns(subject, predicate, object, Reading.labels(contexts));
    change(changing -> patterns.forEach(changing::remove));
  }

  @Override
  protected void clearInternal(@Nullable Resource... contexts) {
    removeStatementsInternal(null, null, null, contexts);
  }

  @Override
  protected @Nullable String getNamespaceInternal(String prefix) {
    return isInsertingData() ? null : super.getNamespaceInternal(prefix);
  }

  @Override
  protected void setNamespaceInternal(String prefix, String name) {
    if (!isInsertingData()) {
      change(changing -> Namespaces.set(changing.changes(), prefix, name));
    }
  }

  @Override
  protected void removeNamespaceInternal(String prefix) {
    change(changing -> Namespaces.remove(changing.changes(), prefix));
  }

  @Override
  protected void clearNamespacesInternal() {
    change(changing -> Namespaces.clear(changing.changes()));
  }

  /** Results that were left open would hold their snapshots until they are collected. */
  @Override
  protected void closeInternal() {
    Failures.run(() -> leases.forEach(Lease::close));
  }

  @Override
  Lease lease() {
    return work == null ? new Lease(graph.snapshot(), leases, () -> {}) : work.lease(leases);
  }

  @Override
  @Nullable Modify modification() {
    return running instanceof Modify modify ? modify : null;
  }

  /**
   * RDF4J goes on after any failure of an operation that is SILENT. If it was the store that
   * failed, that would commit half a COPY, so the transaction fails instead.
   */
  @Override
  void failed(QuadrilleException failure) {
    UpdateExpr update = running;
    if (update != null && update.isSilent() && !(failure instanceof InvalidDataException)) {
      silenced = failure;
    }
  }

  /**
   * RDF4J declares the prefixes of an INSERT DATA, and its own, as namespaces. Here they would be
   * quads that nobody asked for, over which unrelated transactions conflict.
   */
  private boolean isInsertingData() {
    return running instanceof InsertData;
  }

  private void add(Resource subject, IRI predicate, Value object, @Nullable Resource context) {
    if (context != null && context.isTriple()) {
      throw new SailException("context argument can not be of type Triple: " + context);
    }
    Statement statement =
        sail.getValueFactory().createStatement(subject, predicate, object, context);
    if (!MissingGraphs.isMarked(statement)) {
      change(changing -> changing.add(RdfTerms.toQuad(statement)));
    }
  }

  private void change(Consumer<Work> change) {
    Work changing = work();
    if (graph.isReadOnly()) {
      throw new SailReadOnlyException("The store was opened read-only");
    }
    try {
      change.accept(changing);
    } catch (QuadrilleException failure) {
      failed(failure);
      throw Failures.ofSail(failure);
    }
  }

  private Work work() {
    verifyIsOpen();
    if (work == null) {
      throw new SailException("No active transaction");
    }
    return work;
  }

  private void endWork() {
    Work ended = work;
    work = null;
    running = null;
    silenced = null;
    if (ended != null) {
      Failures.run(ended::end);
    }
  }

  private final class Notifier implements Work.Listeners {
    @Override
    public boolean areListening() {
      return hasConnectionListeners();
    }

    @Override
    public void added(Quad quad) {
      notifyStatementAdded(RdfTerms.toStatement(quad), false);
    }

    @Override
    public void removed(Quad quad) {
      notifyStatementRemoved(RdfTerms.toStatement(quad), false);
    }
  }
}
