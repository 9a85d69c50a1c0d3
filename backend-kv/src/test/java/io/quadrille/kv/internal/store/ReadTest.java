package io.quadrille.kv.internal.store;

import static io.quadrille.Term.iri;
import static io.quadrille.Wildcard.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.quadrille.ClosedException;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.kv.Quads;
import io.quadrille.kv.TestEngine;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReadTest extends StoreTest {
  @BeforeEach
  void open() {
    open(TestEngine.usualSettings());
  }

  @Test
  void aLabelledPatternPassesOverNeitherAHubNorALargeLabel() {
    Quads.load(store, Quads.numbered(20_000, "hub p o# big"));
    Quads.load(store, Quads.numbered(20_000, "s# p sink big"));
    Quads.load(store, List.of(Quads.quad("hub p sink small"), Quads.quad("leaf rare end big")));

    for (QuadPattern pattern :
        List.of(
            QuadPattern.of(ANY, ANY, ANY, iri("small")),
            QuadPattern.of(iri("hub"), ANY, ANY, iri("small")),
            QuadPattern.of(iri("hub"), iri("p"), ANY, iri("small")),
            QuadPattern.of(ANY, iri("p"), ANY, iri("small")),
            QuadPattern.of(ANY, ANY, iri("sink"), iri("small")),
            QuadPattern.of(ANY, iri("p"), iri("sink"), iri("small")),
            QuadPattern.of(iri("hub"), ANY, iri("sink")),
            QuadPattern.of(iri("leaf"), ANY, ANY, iri("big")),
            QuadPattern.of(ANY, iri("rare"), ANY, iri("big")),
            QuadPattern.of(ANY, ANY, iri("end"), iri("big")))) {
      engine.seeks.set(0);
      assertThat(match(pattern)).as("%s", pattern).hasSize(1);
      assertThat(engine.seeks).as("%s", pattern).hasValueLessThan(30);
    }
  }

  @Test
  void aBatchOfProbesReadsEachPageOnce() {
    Quads.load(store, Quads.numbered(1024, "s# p o#"));
    List<Term> subjects = new ArrayList<>(Quads.all(store).stream().map(Quad::subject).toList());
    Collections.shuffle(subjects, new Random(1));
    try (Snapshot snapshot = store.snapshot();
        IdReader reader = snapshot.ids(Budget.unlimited())) {
      Probes probes =
          Probes.of(IdReader.ANY, IdReader.ANY, IdReader.ANY, IdReader.ANY)
              .varying(Position.SUBJECT, reader.encode(subjects), 1024);
      IdRows rows = new IdRows();
      engine.seeks.set(0);

      reader.scan(probes).next(rows);

      assertThat(rows.size()).isEqualTo(1024);
      assertThat(engine.seeks).hasValue(engine.entries(Space.SPO).size());
    }
  }

  @Test
  void estimatesTellASmallNodeFromAHubInAFewSeeks() {
    Quads.load(store, Quads.numbered(20_000, "s# p hub"));
    Quads.load(store, Quads.numbered(3, "s0 q o# g"));
    try (Snapshot snapshot = store.snapshot();
        IdReader reader = snapshot.ids(Budget.unlimited())) {
      long[] ids = reader.encode(List.of(iri("s0"), iri("p"), iri("hub"), iri("g")));
      long any = IdReader.ANY;
      engine.seeks.set(0);

      assertThat(reader.estimate(ids[0], any, any, any)).isEqualTo(4);
      assertThat(reader.estimate(ids[0], ids[1], any, any)).isEqualTo(1);
      assertThat(reader.estimate(any, ids[1], ids[2], any)).isEqualTo(20_000);
      assertThat(reader.estimate(any, any, any, ids[3])).isEqualTo(3);
      assertThat(reader.estimateDistinct(ids[1], Position.SUBJECT)).isEqualTo(20_000);
      assertThat(reader.estimateDistinct(ids[1], Position.OBJECT)).isEqualTo(1);
      assertThat(reader.estimateDistinct(any, Position.OBJECT)).isEqualTo(4);
      assertThat(engine.seeks).hasValueLessThan(12);
    }
  }

  @Test
  void eachOfManySnapshotsKeepsItsOwnIdsForATermThatComesAndGoes() {
    Quad quad = Quads.quad("a p b");
    List<Snapshot> snapshots = new ArrayList<>();
    for (int version = 0; version < 1200; version++) {
      snapshots.add(store.snapshot());
      store.apply(version % 2 == 0 ? Quads.adding(quad) : Quads.removing(quad));
    }
    Collections.shuffle(snapshots, new Random(1));

    for (Snapshot snapshot : snapshots) {
      assertThat(snapshot.match(QuadPattern.exactly(quad)).toList())
          .hasSize((int) snapshot.version() % 2);
    }
  }

  @Test
  void aCachedIdIsUnknownToASnapshotFromBeforeItsTerm() {
    try (Snapshot before = store.snapshot();
        IdReader reader = before.ids(Budget.unlimited())) {
      store.apply(Quads.adding(Quads.quad("a p b")));
      assertThat(match(QuadPattern.of(iri("a"), ANY, ANY))).hasSize(1);

      assertThat(reader.encode(List.of(iri("a")))).containsExactly(IdReader.NONE);
    }
  }

  @Test
  void cachedTermsAreDecodedWithoutASeekAndLongOrNewNeighboursAreStillRight() {
    List<Quad> quads = new ArrayList<>(Quads.numbered(500, "s# p o#"));
    Quads.load(store, quads);
    try (Snapshot snapshot = store.snapshot();
        IdReader reader = snapshot.ids(Budget.unlimited())) {
      List<Term> objects = quads.stream().map(Quad::object).toList();
      long[] ids = reader.encode(objects);
      reader.decode(ids, ids.length);
      engine.seeks.set(0);
      assertThat(reader.decode(ids, ids.length)).containsExactlyElementsOf(objects);
      assertThat(engine.seeks).hasValue(0);
    }
    for (int length : new int[] {1, 254, 255, 256, 2, 999, 1000, 5000, 3}) {
      quads.add(Quads.quad("s0 p " + "x".repeat(length)));
      store.apply(Quads.adding(quads.get(quads.size() - 1)));
      assertThat(Set.copyOf(Quads.all(store))).isEqualTo(Set.copyOf(quads));
    }
  }

  @Test
  void aReadThatRacesWithCloseIsWholeOrFails() throws Exception {
    Quads.load(store, Quads.numbered(2000, "s# p o#"));
    ExecutorService threads = Executors.newFixedThreadPool(3);
    for (int round = 0; round < 40; round++) {
      Snapshot snapshot = store.snapshot();
      // The commit makes this snapshot the last user of its native transaction.
      store.apply(Quads.adding(Quads.quad("x q y" + round)));
      CountDownLatch reading = new CountDownLatch(3);
      Callable<Throwable> read =
          () ->
              catchThrowable(
                  () -> {
                    while (true) {
                      reading.countDown();
                      assertThat(snapshot.match(QuadPattern.of(ANY, iri("p"), ANY)).toList())
                          .hasSize(2000);
                    }
                  });
      List<Future<Throwable>> readers = Stream.of(read, read, read).map(threads::submit).toList();
      reading.await();
      snapshot.close();
      for (Future<Throwable> reader : readers) {
        assertThat(reader.get()).isInstanceOf(ClosedException.class);
      }
    }
    threads.shutdown();
  }
}
