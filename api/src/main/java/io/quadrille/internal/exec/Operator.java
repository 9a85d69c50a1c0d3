package io.quadrille.internal.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source of batches.
 *
 * <p>An operator that draws on a {@link Feed} may be asked again after it has run dry, once the
 * feed has been refilled. So the operators that a plan can put above a feed keep no note of having
 * ended.
 */
public abstract class Operator implements AutoCloseable {
  private final List<Operator> inputs;

  protected Operator(Operator... inputs) {
    this.inputs = List.of(inputs);
  }

  /** The next batch, which is never empty, or null if there is none. */
  public abstract @Nullable Batch next();

  /** Frees the cursors and memory of this operator alone. */
  protected void release() {}

  @Override
  public final void close() {
    try {
      release();
    } finally {
      closeInputs(0);
    }
  }

  private void closeInputs(int from) {
    if (from < inputs.size()) {
      try {
        inputs.get(from).close();
      } finally {
        closeInputs(from + 1);
      }
    }
  }
}
