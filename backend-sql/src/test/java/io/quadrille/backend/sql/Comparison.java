package io.quadrille.backend.sql;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.Traversal;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Times the backend beside {@link HandWritten}, and prints the table for docs/performance.md. It is
 * run by the Maven profile {@code compare}. The arguments name databases; none means all.
 */
public final class Comparison {
  private static final int ROUNDS = Integer.getInteger("quadrille.rounds", 1);

  private interface Work {
    long rows() throws Exception;
  }

  private interface PairQuery {
    long rows(Films.Pair pair) throws Exception;
  }

  private final Database database;
  private final Path directory;
  private final List<Films.Pair> pairs = Films.pairs();

  private Comparison(Database database, Path directory) throws IOException {
    this.database = database;
    this.directory = directory;
  }

  public static void main(String[] arguments) throws Exception {
    Set<Quad> quads = new LinkedHashSet<>();
    try (QuadSource source = QuadFiles.read(Films.QUADS)) {
      source.forEach(quads::add);
    }
    HandWritten.Rows rows = HandWritten.Rows.of(quads);
    System.out.println(
        "| Database | Work | Rows | By hand | Quadrille | Ratio | Without the term cache |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|");
    for (Database database : Database.values()) {
      if (arguments.length == 0
          || Stream.of(arguments).anyMatch(database.name()::equalsIgnoreCase)) {
        Path directory = Files.createTempDirectory("quadrille-comparison");
        new Comparison(database, directory).run(rows);
        Server.deleteTree(directory);
      }
    }
    // The shutdown hooks stop the servers.
    System.exit(0);
  }

  private void run(HandWritten.Rows rows) throws Exception {
    StoreConfig store = compareLoads(rows);
    if (database == Database.POSTGRESQL) {
      // Autovacuum would otherwise change both sides' speed at some moment of the run.
      Database.run(store, "vacuum #quads, #nodes");
    }
    try (HandWritten hand = new HandWritten(store);
        Graph cached = Graph.open(store);
        Graph uncached = Graph.open(store.withOption("term-cache", "0"))) {
      List<Graph> graphs = List.of(cached, uncached);
      compare("films", graphs, pair -> hand.query(HandWritten.FILMS, pair.x()), Films::films);
      compare(
          "both", graphs, pair -> hand.query(HandWritten.BOTH, pair.x(), pair.y()), Films::both);
      compare(
          "co-stars", graphs, pair -> hand.query(HandWritten.CO_STARS, pair.x()), Films::coStars);
      report(
          "join",
          1,
          List.of(
              () -> hand.query(HandWritten.JOIN),
              () -> Films.join(cached).toList().size(),
              () -> Films.join(uncached).toList().size()));
    }
    Database.drop(store);
  }

  /** Returns a loaded store. */
  private StoreConfig compareLoads(HandWritten.Rows rows) throws Exception {
    double[][] nanos = new double[2][ROUNDS];
    StoreConfig loaded = null;
    for (int round = 0; round < ROUNDS; round++) {
      if (loaded != null) {
        Database.drop(loaded);
      }
      StoreConfig byHand = database.newStore(Files.createTempDirectory(directory, "hand"));
      Graph.open(byHand).close();
      try (HandWritten hand = new HandWritten(byHand)) {
        long start = System.nanoTime();
        hand.insert(rows);
        nanos[0][round] = (double) (System.nanoTime() - start);
      }
      Database.drop(byHand);
      loaded = database.newStore(Files.createTempDirectory(directory, "store"));
      try (Graph graph = Graph.open(loaded)) {
        long start = System.nanoTime();
        requireEqual(rows.quads().size(), graph.load(QuadFiles.read(Films.QUADS)).added());
        nanos[1][round] = (double) (System.nanoTime() - start);
      }
    }
    print("load", rows.quads().size(), 1, nanos);
    return loaded;
  }

  private void compare(
      String name,
      List<Graph> graphs,
      PairQuery byHand,
      BiFunction<Graph, Films.Pair, Traversal> query)
      throws Exception {
    List<Work> sides = new ArrayList<>(List.of(overAllPairs(byHand)));
    graphs.forEach(
        graph -> sides.add(overAllPairs(pair -> query.apply(graph, pair).toList().size())));
    report(name, pairs.size(), sides);
  }

  private Work overAllPairs(PairQuery query) {
    return () -> {
      long rows = 0;
      for (Films.Pair pair : pairs) {
        rows += query.rows(pair);
      }
      return rows;
    };
  }

  /** The sides take turns, after a round to warm up, and must agree on the rows. */
  private void report(String name, int queries, List<Work> sides) throws Exception {
    long rows = sides.get(0).rows();
    for (Work side : sides.subList(1, sides.size())) {
      requireEqual(rows, side.rows());
    }
    double[][] nanos = new double[sides.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int side = 0; side < sides.size(); side++) {
        long start = System.nanoTime();
        requireEqual(rows, sides.get(side).rows());
        nanos[side][round] = (double) (System.nanoTime() - start);
      }
    }
    print(name, rows, queries, nanos);
  }

  private void print(String name, long rows, int queries, double[][] nanos) {
    double[] millis = Stream.of(nanos).mapToDouble(side -> median(side) / 1e6 / queries).toArray();
    String time = queries == 1 ? "%,.0f ms" : "%.2f ms";
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %,d | " + time + " | " + time + " | %.2f | %s |%n",
        database,
        name,
        rows,
        millis[0],
        millis[1],
        millis[1] / millis[0],
        millis.length > 2 ? String.format(Locale.ROOT, "%.2f", millis[2] / millis[0]) : "");
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static void requireEqual(long expected, long rows) {
    if (rows != expected) {
      throw new IllegalStateException("The sides disagree: " + expected + " and " + rows + " rows");
    }
  }
}
