package io.quadrille;

import io.quadrille.internal.write.Attempt;

/** An attempt at an update, as its function sees it. */
class UpdateView extends View implements Update {
  private final Transaction changes;

  UpdateView(Attempt attempt) {
    super(attempt);
    this.changes = attempt.transaction();
  }

  @Override
  public Transaction add(Quad quad) {
    return changes.add(quad);
  }

  @Override
  public Transaction remove(Quad quad) {
    return changes.remove(quad);
  }

  @Override
  public Transaction removeMatching(QuadPattern pattern) {
    return changes.removeMatching(pattern);
  }

  @Override
  public Transaction removeNode(Term node) {
    return changes.removeNode(node);
  }

  @Override
  public Transaction set(Term subject, Term predicate, Term object) {
    return changes.set(subject, predicate, object);
  }

  @Override
  public Transaction demandVersion(long version) {
    return changes.demandVersion(version);
  }

  @Override
  public Transaction failOnDuplicate() {
    return changes.failOnDuplicate();
  }

  @Override
  public Transaction failOnMissing() {
    return changes.failOnMissing();
  }
}
