package io.quadrille.backend.memory;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Writes of every kind against a plain set, on trees narrow enough to split and join often. */
class RandomWritesTest {
  private final Set<Quad> model = new LinkedHashSet<>();
  private MemoryStore store;
  private Random random;
  private int vocabulary;

  @ParameterizedTest(name = "fan-out {0}, {1} terms, seed {2}")
  @CsvSource({"4,5,1", "4,40,2", "5,400,3", "9,12,4", "64,100,5"})
  void everySnapshotStaysRightThroughLaterWrites(int fanOut, int vocabulary, long seed) {
    this.store = new MemoryStore(State.empty(fanOut, TermHash.KEYED));
    this.random = new Random(seed);
    this.vocabulary = vocabulary;
    Map<MemorySnapshot, Set<Quad>> snapshots = new LinkedHashMap<>();
    for (int write = 0; write < 120; write++) {
      switch (random.nextInt(write / 30 % 2 == 0 ? 4 : 10)) {
        case 0 -> load();
        case 1 -> failHalfway();
        case 2 -> apply(60, 5);
        default -> apply(4, 40);
      }
      snapshots.put((MemorySnapshot) store.snapshot(), Set.copyOf(model));
    }
    snapshots.forEach(
        (snapshot, quads) -> {
          assertThat(Invariants.checkedQuads(snapshot.state())).isEqualTo(quads);
          checkEveryShape(snapshot, quads);
        });
  }

  private void load() {
    List<Quad> quads = randomQuads(100);
    int before = model.size();
    model.addAll(quads);
    assertThat(store.load(QuadSource.of(quads)).added()).isEqualTo(model.size() - before);
  }

  private void apply(int mostAdded, int mostRemoved) {
    Set<Quad> removals = new LinkedHashSet<>(presentQuads(mostRemoved));
    removals.addAll(randomQuads(5));
    Set<Quad> additions = new LinkedHashSet<>(randomQuads(mostAdded));
    additions.removeAll(removals);
    Commit commit = store.apply(ChangeSet.of(additions, removals));
    assertThat(commit.added()).isEqualTo(additions.stream().filter(model::add).count());
    assertThat(commit.removed()).isEqualTo(removals.stream().filter(model::remove).count());
  }

  /** The draft has been edited by the time that this write fails. */
  private void failHalfway() {
    RuntimeException failure = new IllegalStateException("The spilled changes are unreadable");
    Stream<Quad> failing =
        Stream.generate(
            () -> {
              throw failure;
            });
    Iterable<Quad> removals = () -> Stream.concat(presentQuads(30).stream(), failing).iterator();
    assertThatThrownBy(() -> store.apply(ChangeSet.of(randomQuads(30), removals)))
        .isSameAs(failure);
  }

  private void checkEveryShape(Snapshot snapshot, Set<Quad> quads) {
    List<Slot> slots = QuadPattern.exactly(randomQuad()).slots();
    for (int shape = 0; shape < 16; shape++) {
      Slot[] chosen = new Slot[4];
      for (int i = 0; i < 4; i++) {
        chosen[i] = (shape >> i & 1) == 0 ? Wildcard.ANY : slots.get(i);
      }
      QuadPattern pattern = QuadPattern.of(chosen[0], chosen[1], chosen[2], chosen[3]);
      List<Quad> found = snapshot.match(pattern).toList();
      List<Quad> expected = quads.stream().filter(pattern::matches).toList();
      assertThat(found).as("%s", pattern).hasSameSizeAs(expected);
      assertThat(new HashSet<>(found)).as("%s", pattern).isEqualTo(new HashSet<>(expected));
    }
  }

  private List<Quad> presentQuads(int most) {
    List<Quad> present = new ArrayList<>(model);
    Collections.shuffle(present, random);
    return present.subList(0, Math.min(present.size(), random.nextInt(most)));
  }

  private List<Quad> randomQuads(int most) {
    return Stream.generate(this::randomQuad).limit(random.nextInt(most)).toList();
  }

  /** All positions draw on the same terms, so that one term stands in several. */
  private Quad randomQuad() {
    return new Quad(term(), term(), term(), random.nextBoolean() ? term() : null);
  }

  private Term term() {
    return iri("t" + random.nextInt(1 + random.nextInt(vocabulary)));
  }
}
