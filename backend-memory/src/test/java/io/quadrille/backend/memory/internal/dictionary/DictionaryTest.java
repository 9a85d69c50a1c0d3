package io.quadrille.backend.memory.internal.dictionary;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.support.HashedBatch;
import io.quadrille.spi.support.SipHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DictionaryTest {
  /** Lengths on both sides of the longest that a page packs. */
  private static final int[] PADDING = {0, 0, 3, 40, 252, 253, 254, 2000};

  private final Map<Integer, Term> terms = new TreeMap<>();
  private final Map<Term, Integer> ids = new HashMap<>();

  @ParameterizedTest(name = "{0} distinct hashes, seed {1}")
  @CsvSource({"1,1", "7,2", "2147483647,3", "2147483647,4"})
  void behavesAsAMapWithLowestFreeIdsAndLeavesOldVersionsAlone(int hashes, long seed) {
    Random random = new Random(seed);
    TermHash sip = TermHash.from(new SipHash(seed, 0));
    Dictionary dictionary =
        Dictionary.empty(4, (bytes, offset, length) -> sip.of(bytes, offset, length) % hashes);
    Map<Dictionary, Map<Integer, Term>> versions = new HashMap<>();
    for (int write = 0; write < 100; write++) {
      DictionaryEditor editor = new DictionaryEditor(dictionary, new Owner());
      for (int step = random.nextInt(3); step >= 0; step--) {
        List<Term> some = Stream.generate(() -> term(random)).limit(random.nextInt(40)).toList();
        switch (random.nextInt(write / 25 % 2 == 0 ? 3 : 8)) {
          case 0 -> some.forEach(term -> assertThat(editor.intern(term)).isEqualTo(expect(term)));
          case 1 -> internStaged(editor, some);
          default -> release(editor, some.size(), random);
        }
      }
      dictionary = editor.current();
      versions.put(dictionary, new TreeMap<>(terms));
      Term any = term(random);
      assertThat(dictionary.find(any)).isEqualTo(ids.getOrDefault(any, 0));
    }
    versions.forEach((old, held) -> assertThat(Dictionaries.checkedTerms(old)).isEqualTo(held));
  }

  @Test
  void findsIdsAndGapsAcrossDirectories() {
    DictionaryEditor editor =
        new DictionaryEditor(Dictionary.empty(64, TermHash.KEYED), new Owner());
    int count = 64 * 64 * 64 + 100;
    IntStream.rangeClosed(1, count).forEach(i -> editor.intern(literal(i)));
    editor.release(200_000);
    assertThat(editor.intern(iri("gap"))).isEqualTo(200_000);
    assertThat(editor.intern(iri("end"))).isEqualTo(count + 1);

    List<Integer> kept = List.of(63, 4096, 200_000, 262_143, 262_144 + 64);
    IntStream.rangeClosed(1, count + 1).filter(id -> !kept.contains(id)).forEach(editor::release);
    assertThat(Dictionaries.checkedTerms(editor.current()).keySet())
        .containsExactlyElementsOf(kept);
  }

  @Test
  void refusesATermPastTheLastIdUntilOneIsFreed() {
    DictionaryEditor editor = new DictionaryEditor(Dictionaries.tiny(), new Owner());
    IntStream.rangeClosed(1, 4095).forEach(i -> editor.intern(literal(i)));
    assertThat(Dictionaries.checkedTerms(editor.current())).hasSize(4095);
    assertThatThrownBy(() -> editor.intern(iri("more")))
        .isInstanceOf(InvalidDataException.class)
        .hasMessage("A memory store holds at most 4095 distinct terms, and this write needs more");
    editor.release(77);
    assertThat(editor.intern(iri("more"))).isEqualTo(77);
  }

  @Test
  void idsOutOfRangeNameNoTerm() {
    DictionaryEditor editor = new DictionaryEditor(Dictionaries.tiny(), new Owner());
    editor.intern(iri("a"));
    for (int id : new int[] {-4095, 0, 2, 4097}) {
      assertThat(editor.current().contains(id)).isFalse();
      assertThatThrownBy(() -> editor.current().term(id)).hasMessage("No term has the id " + id);
    }
    assertThat(editor.current().contains((1L << 32) + 1)).isFalse();
  }

  @Test
  void copyingAPageSharesItsLongTerms() {
    DictionaryEditor first = new DictionaryEditor(Dictionaries.tiny(), new Owner());
    int id = first.intern(literal("x".repeat(100_000)));
    DictionaryEditor second = new DictionaryEditor(first.current(), new Owner());
    second.intern(iri("neighbour"));
    assertThat(second.current().table.page(id).array(id))
        .isSameAs(first.current().table.page(id).array(id));
  }

  private void internStaged(DictionaryEditor editor, List<Term> some) {
    QuadBatch batch = new QuadBatch();
    some.forEach(term -> batch.add(Quad.of(term, some.get(0), term)));
    StagedTerms staged = new StagedTerms();
    int[] stagedIds = staged.intern(new HashedBatch(batch, editor.current().hash::of));
    assertThat(staged.intern(new HashedBatch(batch, editor.current().hash::of)))
        .isEqualTo(stagedIds);

    int[] translation = editor.internAll(staged);
    assertThat(Arrays.stream(stagedIds).mapToObj(id -> translation[id]))
        .isEqualTo(
            some.stream()
                .flatMap(t -> Stream.of(expect(t), expect(some.get(0)), expect(t), 0))
                .toList());
  }

  private void release(DictionaryEditor editor, int count, Random random) {
    List<Integer> used = new ArrayList<>(terms.keySet());
    Collections.rotate(used, random.nextInt());
    for (int id : used.subList(0, Math.min(count, used.size()))) {
      editor.release(id);
      ids.remove(terms.remove(id));
    }
  }

  /** The id that the term must have, which is the lowest free one if it is new. */
  private int expect(Term term) {
    if (!ids.containsKey(term)) {
      int id = 1;
      while (terms.containsKey(id)) {
        id++;
      }
      ids.put(term, id);
      terms.put(id, term);
    }
    return ids.get(term);
  }

  private static Term term(Random random) {
    String text = "x".repeat(PADDING[random.nextInt(PADDING.length)]) + random.nextInt(200);
    return random.nextBoolean() ? iri(text) : literal(text);
  }
}
