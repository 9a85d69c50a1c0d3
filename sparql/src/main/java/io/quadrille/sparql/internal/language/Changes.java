package io.quadrille.sparql.internal.language;

import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.Update;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.limits.Sizes;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;

/**
 * An update's transaction, within its allowance. Changes go to disk, but a transaction keeps its
 * patterns in the heap, and all its changes once it is read after one. That much is charged.
 */
final class Changes implements AutoCloseable {
  /** What the transaction's indexes take for one change, besides its terms. */
  private static final int INDEXED_CHANGE_BYTES = 400;

  private static final int PATTERN_BYTES = 200;

  /** RDF4J's name for the graph of the quads that have no label. */
  private static final Term NIL = Term.iri(RDF4J.NIL.stringValue());

  private final Update transaction;
  private final Allowance allowance;
  private final Allowance.Charge charge;
  private boolean hasChanged;
  private boolean inHeap;
  private long bytesOnDisk;

  Changes(Update transaction, Allowance allowance) {
    this.transaction = transaction;
    this.allowance = allowance;
    this.charge = allowance.charge();
  }

  /** The graph with the changes so far. */
  GraphView view() {
    if (hasChanged && !inHeap) {
      charge.add(bytesOnDisk);
      inHeap = true;
    }
    return transaction;
  }

  void add(Quad quad) {
    count(quad);
    transaction.add(withoutNil(quad));
  }

  /** The default graph is the union of all, so a triple that names no graph leaves them all. */
  void removeAsWritten(Quad quad) {
    if (quad.label() == null) {
      removeMatching(QuadPattern.of(quad.subject(), quad.predicate(), quad.object()));
    } else {
      remove(withoutNil(quad));
    }
  }

  void remove(Quad quad) {
    count(quad);
    transaction.remove(quad);
  }

  void removeMatching(QuadPattern pattern) {
    allowance.step();
    hasChanged = true;
    charge.add(PATTERN_BYTES + pattern.slots().stream().mapToLong(Sizes::ofSlot).sum());
    transaction.removeMatching(pattern);
  }

  @Override
  public void close() {
    charge.close();
  }

  private static Quad withoutNil(Quad quad) {
    return NIL.equals(quad.label())
        ? Quad.of(quad.subject(), quad.predicate(), quad.object())
        : quad;
  }

  private void count(Quad quad) {
    allowance.step();
    hasChanged = true;
    long bytes =
        INDEXED_CHANGE_BYTES
            + Sizes.ofSlot(quad.subject())
            + Sizes.ofSlot(quad.predicate())
            + Sizes.ofSlot(quad.object())
            + Sizes.ofSlot(quad.label());
    if (inHeap) {
      charge.add(bytes);
    } else {
      bytesOnDisk += bytes;
    }
  }
}
