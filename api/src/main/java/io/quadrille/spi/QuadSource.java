package io.quadrille.spi;

import io.quadrille.Quad;
import java.util.Iterator;
import java.util.function.Consumer;

/** Quads to load, as bytes, so that a bulk load need not make an object of any term. */
public interface QuadSource extends AutoCloseable {
  /**
   * Clears the batch and fills it with further quads. One thread at a time calls this.
   *
   * @return false, with an empty batch, once there are no more quads; otherwise true, with at least
   *     one
   */
  boolean next(QuadBatch batch);

  @Override
  void close();

  /** Hands each remaining quad to the action. */
  default void forEach(Consumer<? super Quad> action) {
    QuadBatch batch = new QuadBatch();
    while (next(batch)) {
      for (int i = 0; i < batch.size(); i++) {
        action.accept(batch.quad(i));
      }
    }
  }

  /** A source of quads that are objects already. */
  static QuadSource of(Iterable<Quad> quads) {
    Iterator<Quad> remaining = quads.iterator();
    return new QuadSource() {
      @Override
      public boolean next(QuadBatch batch) {
        batch.clear();
        while (!batch.isFull() && remaining.hasNext()) {
          batch.add(remaining.next());
        }
        return batch.size() > 0;
      }

      @Override
      public void close() {}
    };
  }
}
