package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;

import com.datastax.oss.driver.api.core.CqlSession;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.Hash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Measures Cassandra on one node and on three, beside {@link PlainTables}, and prints the table for
 * docs/performance.md. It is run by the Maven profile {@code scale}. Arguments name other numbers
 * of nodes.
 */
public final class Scaling {
  /** One subject in so many is used, with all of its quads. */
  private static final int SAMPLE = Integer.getInteger("quadrille.sample", 1);

  private static final Term NAME = iri("name");
  private static final String KEYSPACE = "films";
  private static final int LOADS = 4;
  private static final int SINGLE_HOPS = 1000;
  private static final int BATCHED_HOPS = 11;
  private static final int COMMITS = 200;

  private final int nodes;
  private final List<Quad> quads;
  private final List<Term> named;

  private Scaling(int nodes, List<Quad> quads) {
    this.nodes = nodes;
    this.quads = quads;
    this.named =
        quads.stream()
            .filter(quad -> quad.predicate().equals(NAME))
            .map(Quad::subject)
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(named, new Random(1));
  }

  public static void main(String[] arguments) throws IOException {
    Set<Quad> quads = new LinkedHashSet<>();
    try (QuadSource source =
        QuadFiles.read(Path.of(System.getProperty("quadrille.data"), "30kmoviedata.nq.gz"))) {
      source.forEach(quads::add);
    }
    List<Quad> used =
        quads.stream().filter(quad -> Hash.of(quad.subject()).low() % SAMPLE == 0).toList();
    System.out.printf(
        "%,d quads%n%n| Nodes | Measure | Plain tables | Quadrille | Ratio |%n|--:|---|--:|--:|--:|%n",
        used.size());
    for (String nodes : arguments.length > 0 ? List.of(arguments) : List.of("1", "3")) {
      new Scaling(Integer.parseInt(nodes), used).run();
    }
  }

  private void run() throws IOException {
    try (CassandraCluster cluster = new CassandraCluster(nodes).start()) {
      cluster.awaitRing();
      try (CqlSession session = CassandraServer.sessionOn(cluster).build()) {
        PlainTables.create(session, nodes);
        try (Graph graph =
            Graph.open(cluster.url(KEYSPACE) + "?term-cache=0&replication=" + nodes)) {
          measure(new PlainTables(session), graph);
        }
        for (String keyspace : List.of(PlainTables.KEYSPACE, KEYSPACE)) {
          // So that all rows are in the tables' files when they are measured.
          session.execute("ALTER KEYSPACE " + keyspace + " WITH durable_writes = false");
        }
      }
      cluster.shutDown();
      report(
          "bytes per quad on one node",
          "%,.0f",
          bytes(cluster, PlainTables.KEYSPACE),
          bytes(cluster, KEYSPACE));
    }
  }

  private void measure(PlainTables plain, Graph graph) {
    // In turns, so that both sides meet cold and warm servers, and an empty and a filled store.
    double[] spent = new double[2];
    for (List<Quad> part : Batches.of(quads, quads.size() / LOADS + 1)) {
      spent[0] += seconds(() -> plain.add(part));
      spent[1] += seconds(() -> graph.load(QuadSource.of(part)));
    }
    report("load, quads/s", "%,.0f", quads.size() / spent[0], quads.size() / spent[1]);
    hops("hop from one node, median ms", plain, graph, 1, SINGLE_HOPS);
    hops("hop from 1,000 nodes, median ms", plain, graph, 1000, BATCHED_HOPS);
    for (int writers : List.of(1, 8)) {
      report(
          "one-quad writes/s, " + (writers == 1 ? "one thread" : "eight threads"),
          "%,.0f",
          writesPerSecond(writers, quad -> plain.add(List.of(quad))),
          writesPerSecond(writers, graph::add));
    }
  }

  /** The two sides take turns, so that they meet the same state of the servers. */
  private void hops(String measure, PlainTables plain, Graph graph, int width, int rounds) {
    double[][] millis = new double[2][rounds];
    for (int round = -rounds; round < rounds; round++) {
      int from = Math.floorMod(round * width, named.size() - width);
      List<Term> start = named.subList(from, from + width);
      long[] rows = new long[2];
      int slot = Math.max(round, 0);
      millis[0][slot] = 1e3 * seconds(() -> rows[0] = plain.hop(start, NAME));
      millis[1][slot] =
          1e3
              * seconds(
                  () -> rows[1] = graph.v(start.toArray(Term[]::new)).out(NAME).toList().size());
      assertThat(rows[1]).isEqualTo(rows[0]).isGreaterThanOrEqualTo(width);
    }
    Stream.of(millis).forEach(Arrays::sort);
    report(measure, "%,.2f", millis[0][rounds / 2], millis[1][rounds / 2]);
  }

  /** The rate of the second of two rounds. */
  private static double writesPerSecond(int writers, Consumer<Quad> write) {
    double seconds = 0;
    for (int round = 0; round < 2; round++) {
      String run = writers + "/" + round + "/";
      seconds =
          seconds(
              () ->
                  Task.together(
                      writers, writer -> Stores.star(run + writer + "/", COMMITS).forEach(write)));
    }
    return writers * COMMITS / seconds;
  }

  private double bytes(CassandraCluster cluster, String keyspace) throws IOException {
    try (Stream<Path> files = Files.walk(cluster.data(0).resolve(keyspace))) {
      return (double)
              files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum()
          / quads.size();
    }
  }

  private void report(String measure, String format, double plain, double ours) {
    System.out.printf(
        Locale.ROOT,
        "| %d | %s | " + format + " | " + format + " | %.2f |%n",
        nodes,
        measure,
        plain,
        ours,
        ours / plain);
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
