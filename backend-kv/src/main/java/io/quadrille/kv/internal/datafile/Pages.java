package io.quadrille.kv.internal.datafile;

import java.nio.ByteBuffer;

/** The pages of a data file. */
public interface Pages {
  /** How many pages can be read. */
  long count();

  /** A page below the count, in native byte order. */
  ByteBuffer read(long number);
}
