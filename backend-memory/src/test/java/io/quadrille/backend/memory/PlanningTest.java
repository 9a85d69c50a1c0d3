package io.quadrille.backend.memory;

import static io.quadrille.Term.iri;
import static io.quadrille.spi.IdReader.ANY;
import static io.quadrille.spi.IdReader.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.Quad;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.QuadSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The ranges that patterns read, and the figures that the planner gets. */
class PlanningTest {
  private static final int CROWD = 20_000;
  private static final MemoryStore STORE = new MemoryStore(State.empty(16, TermHash.KEYED));

  private final IdReader reader = STORE.snapshot().ids(Budget.unlimited());

  @BeforeAll
  static void load() {
    List<Quad> quads = new ArrayList<>();
    quads.add(Quad.of(iri("s"), iri("p"), iri("o"), iri("g")));
    quads.add(Quad.of(iri("x"), iri("common"), iri("hub"), iri("small")));
    quads.add(Quad.of(iri("x"), iri("rare"), iri("y"), iri("large")));
    quads.add(Quad.of(iri("x"), iri("rare"), iri("z")));
    for (int i = 0; i < CROWD; i++) {
      quads.add(Quad.of(iri("n" + i), iri("common"), iri("hub"), iri("large")));
      quads.add(Quad.of(iri("n" + i), iri("also"), iri("n0"), iri("other")));
    }
    STORE.load(QuadSource.of(quads));
  }

  @Test
  void noShapeReadsUnrelatedQuads() {
    for (int shape = 1; shape < 16; shape++) {
      Probes probes =
          Probes.of(
              (shape & 1) == 0 ? ANY : id("s"),
              (shape & 2) == 0 ? ANY : id("p"),
              (shape & 4) == 0 ? ANY : id("o"),
              (shape & 8) == 0 ? ANY : id("g"));
      assertThat(rangeLength(probes)).as("shape %d", shape).isEqualTo(1);
    }
  }

  @Test
  void aLabelWithoutAPrefixReadsTheShorterRange() {
    assertThat(rangeLength(Probes.of(ANY, id("common"), ANY, id("small")))).isEqualTo(1);
    assertThat(rangeLength(Probes.of(ANY, ANY, id("hub"), id("small")))).isEqualTo(1);
    assertThat(rangeLength(Probes.of(ANY, id("rare"), ANY, id("large")))).isEqualTo(2);
    assertThat(rangeLength(Probes.of(ANY, ANY, id("y"), id("large")))).isEqualTo(1);
  }

  @Test
  void estimatesOfPrefixesAreExact() {
    assertThat(reader.estimate(ANY, ANY, ANY, ANY)).isEqualTo(2 * CROWD + 4);
    assertThat(reader.estimate(ANY, id("common"), id("hub"), ANY)).isEqualTo(CROWD + 1);
    assertThat(reader.estimate(id("x"), ANY, ANY, ANY)).isEqualTo(3);
    assertThat(reader.estimate(ANY, ANY, ANY, id("large"))).isEqualTo(CROWD + 1);
    assertThat(reader.estimate(ANY, ANY, ANY, NONE)).isEqualTo(1);
    assertThat(reader.estimate(id("hub"), ANY, ANY, ANY)).isZero();
  }

  @Test
  void distinctSubjectsAndObjectsAreExact() {
    assertThat(distinct(id("common"))).containsExactly(CROWD + 1L, 1L, 1L, 4L);
    assertThat(distinct(id("rare"))).containsExactly(1L, 1L, 2L, 2L);
    assertThat(distinct(id("hub"))).containsOnly(0L);
    assertThat(distinct(ANY)).containsExactly(CROWD + 2L, 4L, 5L, 4L);
  }

  @Test
  void aLongFilterHonoursTheDeadline() {
    assertThatThrownBy(() -> rowsPastTheDeadline(Probes.of(ANY, id("common"), ANY, id("other"))))
        .isInstanceOf(AbortedException.class)
        .hasMessageContaining("did not finish");
  }

  @Test
  void askingForNoLabelDoesNotFilterALongRunOfLabelledQuads() {
    assertThat(rowsPastTheDeadline(Probes.of(ANY, ANY, ANY, NONE))).isEqualTo(1);
    assertThat(rowsPastTheDeadline(Probes.of(ANY, id("common"), ANY, NONE))).isZero();
  }

  @Test
  void twoHubsAreJoinedWithoutReadingEithersQuads() {
    try (MemoryStore hubs = new MemoryStore(State.empty(16, TermHash.KEYED))) {
      List<Quad> quads = new ArrayList<>();
      for (int i = 0; i < CROWD; i++) {
        quads.add(Quad.of(iri("a"), iri("p" + i % 3), iri("n" + i), iri("g")));
        quads.add(Quad.of(iri("n" + i), iri("p" + i % 3), iri("b")));
        quads.add(Quad.of(iri("a"), iri("p" + i % 2), iri(i < CROWD / 2 ? "n0" : "b")));
      }
      hubs.load(QuadSource.of(quads));
      IdReader late = hubs.snapshot().ids(Budget.of(Duration.ZERO, Long.MAX_VALUE));
      long[] ends = late.encode(List.of(iri("a"), iri("b")));
      IdRows rows = new IdRows();
      late.scan(Probes.of(ends[0], ANY, ends[1], ANY)).next(rows);
      assertThat(rows.size()).isEqualTo(2);
      long label = late.encode(List.of(iri("g")))[0];
      assertThat(late.scan(Probes.of(ends[0], ANY, ends[1], label)).next(rows)).isFalse();
    }
  }

  /** A scan looks at the clock only after rejecting many tuples, so this fails if it does that. */
  private static int rowsPastTheDeadline(Probes probes) {
    IdRows rows = new IdRows();
    STORE.snapshot().ids(Budget.of(Duration.ZERO, Long.MAX_VALUE)).scan(probes).next(rows);
    return rows.size();
  }

  private List<Long> distinct(long predicate) {
    return Position.ALL.stream().map(at -> reader.estimateDistinct(predicate, at)).toList();
  }

  private long id(String name) {
    return reader.encode(List.of(iri(name)))[0];
  }

  private static long rangeLength(Probes probes) {
    return new Ranges(STORE.latest(), probes).forProbe(0).count();
  }
}
