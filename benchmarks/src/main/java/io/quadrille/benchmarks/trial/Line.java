package io.quadrille.benchmarks.trial;

/** What is measured: one line of a table. */
public enum Line {
  LOAD("load from N-Quads", Unit.SECONDS),
  SIZE("size", Unit.BYTES),
  FILMS("films", Unit.SECONDS),
  BOTH("both", Unit.SECONDS),
  CO_STARS("co-stars", Unit.SECONDS),
  FILMS_TEXT("films, as text", Unit.SECONDS),
  BOTH_TEXT("both, as text", Unit.SECONDS),
  CO_STARS_TEXT("co-stars, as text", Unit.SECONDS),
  JOIN("join", Unit.SECONDS),
  COMMITS("commits, one writer", Unit.PER_SECOND),
  COMMITS_OF_EIGHT("commits, eight writers", Unit.PER_SECOND),
  ONE_HOP("1 hop", Unit.SECONDS),
  TWO_HOPS("2 hops", Unit.SECONDS),
  THREE_HOPS("3 hops", Unit.SECONDS),
  TRIANGLES("triangles", Unit.SECONDS),
  SHORTEST_PATH("shortest path", Unit.SECONDS),
  LIMIT("limit on a huge vertex", Unit.SECONDS),
  DURING_WRITES("2 hops during writes", Unit.SECONDS),
  EDGES_OUT("edges out of a node", Unit.SECONDS),
  EDGES_IN("edges into a node", Unit.SECONDS),
  FIRST_COPY_FILMS("films of the first copy", Unit.SECONDS),
  FIRST_COPY_BOTH("both of the first copy", Unit.SECONDS),
  FIRST_COPY_CO_STARS("co-stars of the first copy", Unit.SECONDS),
  ONE_READER("queries of one reader", Unit.PER_SECOND),
  TWO_READERS("queries of two readers", Unit.PER_SECOND),
  LOAD_RATE("quads loaded", Unit.PER_SECOND),
  GROWTH_RATE("quads added to a full store", Unit.PER_SECOND),
  BOTH_MEDIAN("both, median", Unit.SECONDS),
  BOTH_99TH("both, 99th percentile", Unit.SECONDS);

  /** Of all but a rate, less is better. */
  public enum Unit {
    SECONDS,
    BYTES,
    PER_SECOND
  }

  private final String title;
  private final Unit unit;

  Line(String title, Unit unit) {
    this.title = title;
    this.unit = unit;
  }

  public String title() {
    return title;
  }

  public Unit unit() {
    return unit;
  }
}
