package io.quadrille.kv.internal.datafile;

import java.util.Arrays;

/** Page numbers, as one bit each. A file may have more pages than a {@code BitSet} has bits. */
public final class PageSet {
  private long[] words = {};

  /** Adds a page, and says whether it is new. */
  boolean add(long page) {
    int word = Math.toIntExact(page >>> 6);
    if (word >= words.length) {
      words = Arrays.copyOf(words, word + word / 2 + 1);
    }
    long before = words[word];
    words[word] |= 1L << page;
    return words[word] != before;
  }

  boolean contains(long page) {
    return page >>> 6 < words.length && (words[(int) (page >>> 6)] & 1L << page) != 0;
  }
}
