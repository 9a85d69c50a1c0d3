package io.quadrille.formats;

import io.quadrille.ClosedException;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Several sources as one. Each is closed and let go as soon as it has ended. */
final class SourceSequence implements QuadSource {
  private final Deque<QuadSource> remaining;
  private boolean closed;

  SourceSequence(List<? extends QuadSource> sources) {
    this.remaining = new ArrayDeque<>(sources);
  }

  @Override
  public boolean next(QuadBatch batch) {
    if (closed) {
      throw new ClosedException("The quads were read after closing");
    }
    batch.clear();
    while (!remaining.isEmpty() && !remaining.getFirst().next(batch)) {
      remaining.removeFirst().close();
    }
    return !remaining.isEmpty();
  }

  @Override
  public void close() {
    closed = true;
    RuntimeException failure = null;
    while (!remaining.isEmpty()) {
      try {
        remaining.removeFirst().close();
      } catch (RuntimeException e) {
        if (failure == null) {
          failure = e;
        } else {
          failure.addSuppressed(e);
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
