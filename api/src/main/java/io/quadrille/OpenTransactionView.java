package io.quadrille;

import io.quadrille.internal.write.Attempt;

/** An attempt that its caller commits. */
final class OpenTransactionView extends UpdateView implements OpenTransaction {
  private final Attempt attempt;
  private final Runnable requireWritable;

  OpenTransactionView(Attempt attempt, Runnable requireWritable) {
    super(attempt);
    this.attempt = attempt;
    this.requireWritable = requireWritable;
  }

  @Override
  public void checkConflicts() {
    if (attempt.isOvertaken()) {
      throw overtaken();
    }
  }

  @Override
  public Commit commit() {
    if (attempt.hasChanges()) {
      requireWritable.run();
    }
    return attempt.commit().orElseThrow(OpenTransactionView::overtaken);
  }

  @Override
  public void close() {
    attempt.close();
  }

  private static ConflictException overtaken() {
    return new ConflictException("Another commit has changed what this transaction read");
  }
}
