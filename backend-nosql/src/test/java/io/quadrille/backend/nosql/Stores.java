package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import io.quadrille.conformance.internal.harness.Checks;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Opens stores on a driver, writes to them, and checks what they hold. */
final class Stores {
  /** Buckets of two, so that even a few quads are spread. */
  static final Settings SETTINGS = new Settings(Duration.ofSeconds(5), 1 << 20, 2);

  private Stores() {}

  static NoSqlStore open(RecordDriver driver) {
    return NoSqlStore.open(driver, SETTINGS, StoreConfig.Mode.READ_WRITE);
  }

  static NoSqlStore open(RecordDriver driver, Duration lease) {
    return NoSqlStore.open(
        driver,
        new Settings(lease, SETTINGS.cacheBytes(), SETTINGS.bucketSize()),
        StoreConfig.Mode.READ_WRITE);
  }

  /** Reads quads such as {@code "a p b, a p c g"}, in which each word is an IRI. */
  static List<Quad> quads(String text) {
    return Stream.of(text.split(", ", -1))
        .filter(quad -> !quad.isEmpty())
        .map(quad -> Stream.of(quad.split(" ", -1)).map(Term::iri).toList())
        .map(
            iris ->
                new Quad(
                    iris.get(0), iris.get(1), iris.get(2), iris.size() > 3 ? iris.get(3) : null))
        .toList();
  }

  /** Edges from one vertex to as many others. */
  static List<Quad> star(String centre, int edges) {
    return IntStream.range(0, edges)
        .mapToObj(i -> Quad.of(iri(centre), iri("p"), iri(centre + i)))
        .toList();
  }

  static Commit add(QuadStore store, Collection<Quad> quads) {
    return store.writer().apply(ChangeSet.of(quads, List.of()));
  }

  static Commit remove(QuadStore store, Collection<Quad> quads) {
    return store.writer().apply(ChangeSet.of(List.of(), quads));
  }

  static Set<Quad> contents(QuadStore store) {
    try (Snapshot latest = store.snapshot()) {
      return Set.copyOf(latest.match(QuadPattern.ALL).toList());
    }
  }

  static List<String> problems(QuadStore store) {
    List<String> problems = new ArrayList<>();
    store.verify(problems::add);
    return problems;
  }

  /** Checks the quads, the totals, the indexes and every reference count. */
  static void assertHolds(QuadStore store, Collection<Quad> expected) {
    try (Snapshot latest = store.snapshot()) {
      Checks.assertState(expected, latest);
    }
    assertThat(problems(store)).isEmpty();
  }

  /** The records of quads and nodes, dead or alive, and those of the log. */
  static List<Integer> records(RecordDriver driver) {
    return List.of(
        driver.quads().all().toList().size(),
        driver.nodes().all().toList().size(),
        driver.log().keys().toList().size());
  }
}
