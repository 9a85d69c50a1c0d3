package io.quadrille.benchmarks.trial;

import io.quadrille.Direction;
import io.quadrille.Term;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.store.Store;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** The measurements on a file of the user's own. */
final class FileSuite {
  private static final int SAMPLE = 1000;

  private FileSuite() {}

  static void run(Bench bench, Path file) {
    try (Store store = bench.open()) {
      bench.load(store, () -> store.load(file));
      List<Arguments> subjects = sample(file);
      bench.time(
          Bench.LONG_WARM_UP,
          List.of(
              edges(Line.EDGES_OUT, store, subjects, Direction.OUT),
              edges(Line.EDGES_IN, store, subjects, Direction.IN)));
    }
  }

  private static Round edges(Line line, Store store, List<Arguments> nodes, Direction direction) {
    return new Round(line, nodes, (node, rows) -> store.neighbours(node.x(), direction, rows));
  }

  /** The distinct subjects with the least hashes: an even sample, and the same in every JVM. */
  private static List<Arguments> sample(Path file) {
    TreeMap<Integer, Term> least = new TreeMap<>();
    try (QuadSource quads = QuadFiles.read(file)) {
      quads.forEach(
          quad -> {
            least.put(
                new SplittableRandom(quad.subject().text().hashCode()).nextInt(), quad.subject());
            if (least.size() > SAMPLE) {
              least.pollLastEntry();
            }
          });
    }
    return least.values().stream().map(Arguments::of).toList();
  }
}
