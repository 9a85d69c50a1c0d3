package io.quadrille.format;

import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import java.io.IOException;
import java.util.List;

/**
 * A document that is being written, by one thread. It holds no resource, so one that has failed is
 * simply dropped: without {@link #finish}, it gets no ending that would make it look whole.
 */
public interface QuadSink {
  /**
   * Writes a quad.
   *
   * @throws InvalidDataException if the format cannot hold it
   */
  void write(Quad quad) throws IOException;

  /** Ends the document, and flushes the stream. */
  void finish() throws IOException;

  /**
   * What had to be dropped or changed to fit the format: a sentence for each kind, with a count and
   * an example. Complete once the document is finished.
   */
  default List<String> losses() {
    return List.of();
  }

  /** How many of the quads were left out altogether. Complete once the document is finished. */
  default long dropped() {
    return 0;
  }
}
