package io.quadrille.sparql.suites;

import java.util.Locale;

/** What a suite can be run on. */
enum Store {
  MEMORY,
  LMDB,
  SQLITE,
  /** RDF4J's MemoryStore. We must pass what it passes. */
  BASELINE,
  /** Our Sail on a store that loses what is committed, to show that a suite can fail. */
  FORGETFUL;

  static Store named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
