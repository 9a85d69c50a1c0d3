package io.quadrille.internal.exec;

import org.jspecify.annotations.Nullable;

/** The leaf of a plan that runs once for each batch of an enclosing operator. */
public final class Feed extends Operator {
  private @Nullable Batch pending;

  public Feed() {}

  void offer(Batch batch) {
    pending = batch;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = pending;
    pending = null;
    return batch;
  }
}
