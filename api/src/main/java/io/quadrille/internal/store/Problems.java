package io.quadrille.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Counts the problems of a store, which may be millions, and keeps the first. Thread-safe. */
public final class Problems implements Consumer<String> {
  private static final int LISTED = 100;

  private final List<String> first = new ArrayList<>();
  private long count;

  public Problems() {}

  @Override
  public synchronized void accept(String problem) {
    if (count++ < LISTED) {
      first.add(problem);
    }
  }

  public synchronized List<String> first() {
    return List.copyOf(first);
  }

  public synchronized long count() {
    return count;
  }
}
