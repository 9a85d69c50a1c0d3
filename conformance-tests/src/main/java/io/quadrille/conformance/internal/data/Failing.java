package io.quadrille.conformance.internal.data;

import io.quadrille.Quad;
import io.quadrille.StorageException;
import java.util.List;
import java.util.stream.IntStream;

/** Input that breaks off. */
public final class Failing {
  private Failing() {}

  /** Gives so many of the quads, and then throws a {@link StorageException}. */
  public static Iterable<Quad> after(List<Quad> quads, int readable) {
    return () ->
        IntStream.rangeClosed(0, readable)
            .mapToObj(
                i -> {
                  if (i == readable) {
                    throw new StorageException("The spool cannot be read");
                  }
                  return quads.get(i);
                })
            .iterator();
  }
}
