package io.quadrille.benchmarks.report;

import io.quadrille.benchmarks.store.Contender;
import io.quadrille.benchmarks.trial.Line;
import io.quadrille.benchmarks.trial.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A line on which Quadrille is held against the peers.
 *
 * @param goalOnDisk the lead that LMDB is to have; 0 where there is no goal
 */
record Comparison(Suite suite, Line line, double goalOnDisk, double goalInMemory) {
  static final List<Line> SOCIAL_READS =
      List.of(
          Line.ONE_HOP,
          Line.TWO_HOPS,
          Line.THREE_HOPS,
          Line.TRIANGLES,
          Line.SHORTEST_PATH,
          Line.LIMIT,
          Line.DURING_WRITES);

  /** For the geometric mean of the social reads. */
  static final double SOCIAL_GOAL = 3;

  static final List<Comparison> ALL = all();

  /** Our Sail against RDF4J's stores. */
  static final List<Comparison> SPARQL =
      Stream.of(
              Line.FILMS,
              Line.BOTH,
              Line.CO_STARS,
              Line.FILMS_TEXT,
              Line.BOTH_TEXT,
              Line.CO_STARS_TEXT,
              Line.JOIN)
          .map(line -> new Comparison(Suite.SPARQL, line, line == Line.JOIN ? 5 : 1.5, 0))
          .toList();

  double goal(Contender ours) {
    return ours.isOnDisk() ? goalOnDisk : goalInMemory;
  }

  String title() {
    boolean ambiguous = suite != Suite.FILMS && (line == Line.LOAD || line == Line.SIZE);
    return (ambiguous ? suite.name().toLowerCase(Locale.ROOT) + ": " : "") + line.title();
  }

  private static List<Comparison> all() {
    List<Comparison> all = new ArrayList<>();
    add(all, Suite.FILMS, 3, List.of(Line.LOAD));
    all.add(new Comparison(Suite.FILMS, Line.SIZE, 4, 3));
    add(all, Suite.FILMS, 3, List.of(Line.FILMS, Line.BOTH, Line.CO_STARS));
    add(all, Suite.FILMS, 1.5, List.of(Line.FILMS_TEXT, Line.BOTH_TEXT, Line.CO_STARS_TEXT));
    add(all, Suite.FILMS, 10, List.of(Line.JOIN));
    add(all, Suite.FILMS, 2, List.of(Line.COMMITS));
    add(all, Suite.FILMS, 5, List.of(Line.COMMITS_OF_EIGHT));
    add(all, Suite.SOCIAL, 0, List.of(Line.LOAD, Line.SIZE));
    add(all, Suite.SOCIAL, 1, SOCIAL_READS);
    add(all, Suite.FILE, 0, List.of(Line.LOAD, Line.SIZE, Line.EDGES_OUT, Line.EDGES_IN));
    return List.copyOf(all);
  }

  private static void add(List<Comparison> all, Suite suite, double goal, List<Line> lines) {
    lines.forEach(line -> all.add(new Comparison(suite, line, goal, goal)));
  }
}
