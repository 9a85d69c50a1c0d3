package io.quadrille.benchmarks.store;

/**
 * Takes the results of a query. A store hands over the text of every term, so it must decode it.
 */
public interface Rows {
  /** The next term of the current row. */
  void term(String text);

  void endRow();

  default void row(String text) {
    term(text);
    endRow();
  }
}
