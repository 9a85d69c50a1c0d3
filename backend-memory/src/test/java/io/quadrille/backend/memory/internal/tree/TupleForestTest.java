package io.quadrille.backend.memory.internal.tree;

import static io.quadrille.backend.memory.internal.tree.Trees.head;
import static io.quadrille.backend.memory.internal.tree.Trees.tail;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TupleForestTest {
  /** Both ends of a tree, its neighbour, and trees of other groves. */
  private static final int[] LEADING = {1, 2, 7, 8, 9, 12, 15, 8191, 8192, 100_000};

  private final NavigableSet<List<Integer>> model = new TreeSet<>(Trees::compare);

  @ParameterizedTest(name = "fan-out {0}, seed {1}")
  @CsvSource({"4,1", "16,2", "255,3", "400,4"})
  void behavesAsASortedSetAndLeavesOldVersionsAlone(int fanOut, long seed) {
    Random random = new Random(seed);
    Map<TupleForest, List<List<Integer>>> versions = new HashMap<>();
    TupleForest forest = TupleForest.empty(fanOut);
    for (int write = 0; write < 80; write++) {
      Owner owner = new Owner();
      boolean growing = write / 20 % 2 == 0;
      for (int step = 0; step < 2; step++) {
        forest = growing ? add(forest, random, owner) : remove(forest, random, owner);
      }
      forest = write % 30 == 29 ? forest.repacked() : forest;
      versions.put(forest, List.copyOf(model));
      checkReads(forest, random);
    }
    versions.forEach((old, tuples) -> assertThat(Trees.checkedTuples(old)).isEqualTo(tuples));
  }

  private TupleForest add(TupleForest before, Random random, Owner owner) {
    TupleForest forest = before;
    TupleList run = new TupleList();
    boolean atOnce = random.nextBoolean();
    for (int i = random.nextInt(80); i > 0; i--) {
      List<Integer> tuple = tuple(random);
      if (!model.add(tuple)) {
        continue;
      }
      if (atOnce) {
        run.add(head(tuple), tail(tuple));
      } else {
        forest = forest.with(head(tuple), tail(tuple), owner);
      }
    }
    run.sortDistinct();
    return forest.withAll(run, owner);
  }

  private TupleForest remove(TupleForest before, Random random, Owner owner) {
    TupleForest forest = before;
    List<List<Integer>> present = new ArrayList<>(model);
    Collections.shuffle(present, random);
    for (List<Integer> tuple : present.subList(0, Math.min(present.size(), random.nextInt(90)))) {
      model.remove(tuple);
      forest = forest.without(head(tuple), tail(tuple), owner);
    }
    return forest;
  }

  private void checkReads(TupleForest forest, Random random) {
    assertThat(forest.isWellFormed()).isTrue();
    ForestCursor cursor = forest.cursor();
    for (int i = 0; i < 20; i++) {
      List<Integer> key = tuple(random);
      forest.prefetch(new long[] {head(key), 0, Tuples.pair(Integer.MAX_VALUE, 0)});
      for (int columns = 0; columns <= Tuples.COLUMNS; columns++) {
        List<Integer> prefix = key.subList(0, columns);
        assertThat(forest.countPrefix(head(key), tail(key), columns))
            .isEqualTo(
                model.stream().filter(t -> t.subList(0, prefix.size()).equals(prefix)).count());
      }
      List<List<Integer>> rest = new ArrayList<>();
      for (cursor.seek(head(key), tail(key));
          cursor.hasTuple() || cursor.nextTree();
          cursor.advance()) {
        rest.add(Trees.tuple(cursor.head(), cursor.tail()));
      }
      assertThat(rest).isEqualTo(List.copyOf(model.tailSet(key)));
    }
  }

  private static List<Integer> tuple(Random random) {
    return List.of(
        LEADING[random.nextInt(LEADING.length)],
        random.nextInt(3),
        random.nextInt(30),
        random.nextInt(2));
  }
}
