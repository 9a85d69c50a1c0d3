package io.quadrille.conformance.internal.history;

import io.quadrille.Quad;
import io.quadrille.Term;
import java.util.List;
import java.util.Set;

/** What one thread of a {@link Race} did and saw. */
sealed interface Event {
  /** The version that it committed or read. */
  long version();

  /** The highest version that any thread had been told of when this one began. */
  long known();

  /**
   * A commit that changed something.
   *
   * @param subjects those whose quads it read, all of them, in its last run
   * @param read the quads that it found
   */
  record Wrote(
      long version,
      long known,
      List<Term> subjects,
      Set<Quad> read,
      List<Quad> removed,
      List<Quad> added)
      implements Event {
    @Override
    public String toString() {
      return "version %s: %sremoved %s, added %s"
          .formatted(
              version,
              subjects.isEmpty() ? "" : "read " + subjects + " as " + read + ", ",
              removed,
              added);
    }
  }

  /** A snapshot, read whole. */
  record Saw(long version, long known, Set<Quad> quads) implements Event {}
}
