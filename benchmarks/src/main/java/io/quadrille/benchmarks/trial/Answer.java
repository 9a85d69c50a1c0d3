package io.quadrille.benchmarks.trial;

import io.quadrille.benchmarks.store.Rows;

/**
 * A bag of rows, as their number and a digest that ignores their order.
 *
 * @param digest 0 where stores may rightly differ in which rows they give
 */
public record Answer(long rows, long digest) {
  /** Sums the hashes of rows. Each is salted by its query, so a row cannot pass for another's. */
  static final class Digester implements Rows {
    private static final long PRIME = 0x9E3779B97F4A7C15L;

    private long salt;
    private long row;
    private long rows;
    private long digest;

    void nextQuery() {
      salt++;
    }

    @Override
    public void term(String text) {
      row = mix(row + text.length());
      for (int i = 0; i < text.length(); i++) {
        row = mix(row + text.charAt(i));
      }
    }

    @Override
    public void endRow() {
      digest += mix(mix(row + salt));
      row = 0;
      rows++;
    }

    Answer answer() {
      return new Answer(rows, digest);
    }

    private static long mix(long value) {
      long product = value * PRIME;
      return product ^ (product >>> Integer.SIZE);
    }
  }
}
