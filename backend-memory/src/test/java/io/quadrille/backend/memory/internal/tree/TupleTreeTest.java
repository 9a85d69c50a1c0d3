package io.quadrille.backend.memory.internal.tree;

import static io.quadrille.backend.memory.internal.tree.Trees.head;
import static io.quadrille.backend.memory.internal.tree.Trees.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TupleTreeTest {
  /** Few values, so that prefixes repeat; zeros make leaves of every width. */
  private static final int[] VALUES = {0, 0, 0, 1, 2, 3, 2048, 1 << 22, Integer.MAX_VALUE};

  private final NavigableSet<List<Integer>> model = new TreeSet<>(Trees::compare);
  private TupleTree tree;

  @ParameterizedTest(name = "fan-out {0}, seed {1}")
  @CsvSource({"4,1", "4,2", "5,3", "7,4", "12,5", "64,6"})
  void behavesAsASortedSetAndLeavesOldVersionsAlone(int fanOut, long seed) {
    Random random = new Random(seed);
    Map<TupleTree, List<List<Integer>>> versions = new HashMap<>();
    tree = TupleTree.empty(fanOut);
    for (int write = 0; write < 240; write++) {
      Owner owner = new Owner();
      boolean growing = write / 40 % 2 == 0;
      for (int step = random.nextInt(3); step >= 0; step--) {
        switch (random.nextInt(growing ? 3 : 8)) {
          case 0 -> addEach(randomTuples(random, 40), owner);
          case 1 -> addAtOnce(randomTuples(random, growing ? 80 : 4), owner);
          default -> removeSome(random, growing ? 10 : 60, owner);
        }
      }
      versions.put(tree, List.copyOf(model));
      checkReads(random);
      checkTriples();
    }
    versions.forEach((old, tuples) -> assertThat(Trees.checkedTuples(old)).isEqualTo(tuples));
  }

  @Test
  void aSmallWriteCopiesOnePathAndItsNextChangeCopiesNothing() {
    TupleTree before = evenNumbers(4096, 16);
    Owner owner = new Owner();
    TupleTree first = before.without(Tuples.pair(100, 0), 0, owner);
    Set<Object> firstNodes = Trees.nodes(first);
    Set<Object> copied = Trees.nodes(first);
    copied.removeAll(Trees.nodes(before));
    assertThat(copied).hasSize(3);

    assertThat(Trees.nodes(first.with(Tuples.pair(101, 0), 0, owner))).isEqualTo(firstNodes);
  }

  @Test
  void aBulkBuildFillsItsNodes() {
    assertThat(Trees.nodes(evenNumbers(4096, 16))).hasSize(256 + 16 + 1);
  }

  @Test
  void aBulkMergeSharesWhatItDoesNotTouch() {
    TupleTree before = evenNumbers(4096, 16);
    TupleList run = new TupleList();
    run.add(Tuples.pair(101, 0), 0);
    Set<Object> dropped = Trees.nodes(before);
    dropped.removeAll(Trees.nodes(before.withAll(run, new Owner())));
    assertThat(dropped).hasSize(3);
  }

  @Test
  void aTreeThatIsEmptiedShrinksToOneNode() {
    tree = evenNumbers(1000, 4);
    for (int i = 0; i < 1000; i++) {
      tree = tree.without(Tuples.pair(2 * i, 0), 0, new Owner());
    }
    assertThat(Trees.nodes(tree)).hasSize(1);
  }

  @Test
  void refusesAChangeThatWouldCorruptItsCounts() {
    tree = evenNumbers(10, 4);
    assertThatThrownBy(() -> tree.with(Tuples.pair(2, 0), 0, new Owner()))
        .hasMessage("The tuple is already in the tree");
    assertThatThrownBy(() -> tree.without(Tuples.pair(3, 0), 0, new Owner()))
        .hasMessage("The tuple is not in the tree");
  }

  private void addEach(List<List<Integer>> tuples, Owner owner) {
    for (List<Integer> tuple : tuples) {
      if (model.add(tuple)) {
        tree = tree.with(head(tuple), tail(tuple), owner);
      }
    }
  }

  private void addAtOnce(List<List<Integer>> tuples, Owner owner) {
    TupleList run = new TupleList();
    tuples.stream().filter(t -> !model.contains(t)).forEach(t -> run.add(head(t), tail(t)));
    run.sortDistinct();
    tree = tree.withAll(run, owner);
    model.addAll(tuples);
  }

  private void removeSome(Random random, int most, Owner owner) {
    List<List<Integer>> present = new ArrayList<>(model);
    if (random.nextBoolean()) {
      Collections.shuffle(present, random);
    } else {
      Collections.rotate(present, random.nextInt());
    }
    for (List<Integer> tuple : present.subList(0, Math.min(present.size(), random.nextInt(most)))) {
      model.remove(tuple);
      tree = tree.without(head(tuple), tail(tuple), owner);
    }
  }

  /** One cursor serves all the seeks, so that they start from every kind of place. */
  private void checkReads(Random random) {
    TupleCursor cursor = tree.cursor();
    for (List<Integer> key : randomTuples(random, 16)) {
      int shared = 0;
      for (int columns = 0; columns <= Tuples.COLUMNS; columns++) {
        List<Integer> prefix = key.subList(0, columns);
        long count = model.stream().filter(t -> t.subList(0, prefix.size()).equals(prefix)).count();
        assertThat(tree.countPrefix(head(key), tail(key), columns)).isEqualTo(count);
        shared = count > 0 ? columns : shared;
      }
      assertThat(cursor.sharedColumns(head(key), tail(key))).isEqualTo(shared);

      int wanted = random.nextInt(100);
      List<List<Integer>> read = new ArrayList<>();
      cursor.seek(head(key), tail(key));
      for (; read.size() < wanted && cursor.hasTuple(); cursor.advance()) {
        read.add(Trees.tuple(cursor.head(), cursor.tail()));
      }
      assertThat(read).isEqualTo(model.tailSet(key).stream().limit(wanted).toList());
    }
  }

  private void checkTriples() {
    List<List<Integer>> triples = new ArrayList<>();
    TupleCursor cursor = tree.cursor();
    for (cursor.seek(0, 0); cursor.hasTuple(); cursor.advanceTowardsTriple()) {
      if (cursor.column(3) == 0) {
        triples.add(Trees.tuple(cursor.head(), cursor.tail()));
      }
    }
    assertThat(triples).isEqualTo(model.stream().filter(tuple -> tuple.get(3) == 0).toList());
  }

  private static List<List<Integer>> randomTuples(Random random, int most) {
    return Stream.generate(() -> random.ints(4, 0, VALUES.length).mapToObj(i -> VALUES[i]).toList())
        .limit(random.nextInt(most))
        .toList();
  }

  private static TupleTree evenNumbers(int count, int fanOut) {
    TupleList run = new TupleList();
    for (int i = 0; i < count; i++) {
      run.add(Tuples.pair(2 * i, 0), 0);
    }
    return TupleTree.empty(fanOut).withAll(run, new Owner());
  }
}
