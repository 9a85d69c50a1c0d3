package io.quadrille.kv.internal.store;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Commit;
import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.kv.Quads;
import io.quadrille.kv.TestEngine;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.spi.ChangeSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomWritesTest extends StoreTest {
  private final Set<Quad> model = new LinkedHashSet<>();
  private Random random;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void everyKeySpaceAgreesWithAModelThroughSpillsSplitsAndCollisions(int seed) {
    random = new Random(seed);
    open(seed <= 4 ? TestEngine.tinySettings() : TestEngine.usualSettings());
    for (int step = 0; step < 40; step++) {
      int size = 1 << random.nextInt(10);
      if (random.nextInt(4) == 0) {
        load(size);
      } else {
        change(random.nextInt(size + 1), random.nextInt(4) == 0 ? 0.9 : random.nextDouble() / 8);
      }
      checkInvariants();
      checkEveryShape(randomQuad());
      model.stream().skip(model.size() / 2).findFirst().ifPresent(this::checkEveryShape);
    }
    store.apply(ChangeSet.of(List.of(), model));
    for (Space space : Space.ALL.subList(1, Space.ALL.size())) {
      assertThat(engine.entries(space)).as("%s", space).isEmpty();
    }
  }

  @Test
  void aLoadWithMoreTermsThanItsHeapHoldsFindsThemAgainAndLeavesNoFiles() throws IOException {
    open(new Settings(0, 1024, 670, TermHash.ALL_BITS));
    List<Quad> quads = new ArrayList<>(Quads.numbered(10_000, "s# p o#"));
    quads.addAll(Quads.numbered(10_000, "o# q s# g"));

    assertThat(Quads.load(store, quads)).isEqualTo(new Commit(1, 20_000, 0));
    assertThat(Quads.load(store, quads)).isEqualTo(new Commit(1, 0, 0));

    assertThat(new HashSet<>(Quads.all(store))).isEqualTo(new HashSet<>(quads));
    assertThat(directory.resolve("quadrille.tmp")).isEmptyDirectory();
  }

  @Test
  void theLargestTermIsStoredAndOneByteMoreIsRefused() {
    open(TestEngine.usualSettings());
    String text = "x".repeat(store.capabilities().maxTermBytes() - 1);
    Quad largest = Quad.of(iri("a"), iri("p"), literal(text));
    store.apply(Quads.adding(largest));

    assertThatThrownBy(
            () -> Quads.load(store, List.of(Quad.of(iri("b"), iri("p"), literal(text + "x")))))
        .isInstanceOf(InvalidDataException.class)
        .hasMessageContaining("16777217 bytes is over this store's limit of 16777216");
    assertThat(Quads.all(store).equals(List.of(largest))).isTrue();
  }

  private void load(int size) {
    List<Quad> quads = Stream.generate(this::randomQuad).limit(size).toList();
    assertThat(Quads.load(store, quads).added())
        .isEqualTo(quads.stream().filter(model::add).count());
  }

  private void change(int adds, double removedShare) {
    Set<Quad> removals = new LinkedHashSet<>(List.of(randomQuad()));
    model.stream().filter(quad -> random.nextDouble() < removedShare).forEach(removals::add);
    Set<Quad> additions =
        new LinkedHashSet<>(Stream.generate(this::randomQuad).limit(adds).toList());
    additions.removeAll(removals);

    Commit commit = store.apply(ChangeSet.of(additions, removals));

    assertThat(commit.added()).isEqualTo(additions.stream().filter(model::add).count());
    assertThat(commit.removed()).isEqualTo(removals.stream().filter(model::remove).count());
  }

  private void checkEveryShape(Quad quad) {
    List<Slot> exact = QuadPattern.exactly(quad).slots();
    for (int shape = 0; shape < 16; shape++) {
      Slot[] slots = new Slot[4];
      for (int place = 0; place < 4; place++) {
        slots[place] = ((shape >> place) & 1) == 0 ? Wildcard.ANY : exact.get(place);
      }
      QuadPattern pattern = QuadPattern.of(slots[0], slots[1], slots[2], slots[3]);
      Set<Quad> expected = model.stream().filter(pattern::matches).collect(Collectors.toSet());
      List<Quad> found = match(pattern);
      assertThat(found).hasSize(expected.size());
      assertThat(new HashSet<>(found)).isEqualTo(expected);
    }
  }

  private Quad randomQuad() {
    return new Quad(term(300), term(8), term(600), random.nextBoolean() ? null : term(5));
  }

  /** Low numbers are far more likely, which makes hubs. Some terms lie around each size limit. */
  private Term term(int choices) {
    int number = random.nextInt(1 + random.nextInt(1 + random.nextInt(choices)));
    return switch (number % 16) {
      case 9 -> literal("x".repeat(994 + number % 7) + number);
      case 13 -> literal("y".repeat(number % 3 == 0 ? 3997 : 1997) + number);
      case 2, 6, 10 -> literal("name " + number, "en");
      case 3, 7 -> Term.blankNode("b" + number);
      default -> iri("http://example.org/" + number);
    };
  }
}
