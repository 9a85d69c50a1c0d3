package io.quadrille.benchmarks.store;

import io.quadrille.Direction;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.Question;
import java.nio.file.Path;

/** An open contender. Any number of threads may use it, and each call reads one state. */
public interface Store extends AutoCloseable {
  /** Adds a file of N-Quads, durably if the store is on disk. */
  void load(Path file);

  /** Changes the settings that suit a load for those that suit queries. It is not timed. */
  default void tuneForQueries() {}

  /** Changes the settings that suit reads alone for those that allow writes beside them. */
  default void isolateReads() {}

  long quads();

  /** Runs a question in its fastest form: a traversal, or a query that was prepared beforehand. */
  void ask(Question question, Arguments arguments, Rows rows);

  /** Parses and runs a question's text. The serial number makes it one that no cache has seen. */
  void askAsText(Question question, Arguments arguments, long serial, Rows rows);

  /** The other end of each quad that leaves a node, or enters it. */
  void neighbours(Term node, Direction direction, Rows rows);

  /** The fewest hops along a predicate from one node to another, or -1 if none lead there. */
  int distance(Term from, Term to, Iri predicate);

  /**
   * Adds a quad that has no label, in a transaction of its own, durable if the store is on disk.
   */
  void commit(Quad quad);

  @Override
  void close();
}
