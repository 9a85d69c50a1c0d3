package io.quadrille.backend.memory;

import io.quadrille.ClosedException;
import io.quadrille.backend.memory.internal.dictionary.Dictionary;
import io.quadrille.spi.NodeCursor;

/** The ids in use, in ascending order. */
final class NodeScan implements NodeCursor {
  private final MemoryReader reader;
  private int last;
  private boolean closed;

  NodeScan(MemoryReader reader) {
    this.reader = reader;
  }

  @Override
  public int next(long[] ids) {
    if (closed) {
      throw new ClosedException("The cursor is closed");
    }
    Dictionary dictionary = reader.state().terms();
    int count = 0;
    while (count < ids.length) {
      int id = dictionary.idAfter(last);
      if (id == 0) {
        break;
      }
      ids[count++] = id;
      last = id;
    }
    return count;
  }

  @Override
  public void close() {
    closed = true;
  }
}
