package io.quadrille.conformance.internal.harness;

import java.util.stream.Stream;

/** A random case as data, so that it can be shrunk. Its {@code toString} spells it out. */
public interface Trial {
  /** Runs it on the fixture's store, which is empty, and asserts the outcome. */
  void run(Fixture fixture);

  /** The same with something left out, the largest cuts first. */
  Stream<Trial> smaller();
}
