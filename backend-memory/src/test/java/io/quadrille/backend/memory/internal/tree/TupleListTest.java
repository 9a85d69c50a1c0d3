package io.quadrille.backend.memory.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TupleListTest {
  @ParameterizedTest(name = "values below {0}")
  @ValueSource(ints = {1, 5, 3000, 5_000_000, Integer.MAX_VALUE})
  void sortsAndStaysSortedWhenAColumnIsPromoted(int bound) {
    Random random = new Random(bound);
    TupleList list = new TupleList();
    List<List<Integer>> model = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      List<Integer> tuple = new ArrayList<>(random.ints(4, 0, bound).boxed().toList());
      list.add(Trees.head(tuple), Trees.tail(tuple));
      model.add(tuple);
    }
    list.sortDistinct();
    assertHolds(list, model);
    for (int column : new int[] {2, 2, 3, 1, 0}) {
      list.promote(column);
      model.forEach(tuple -> Collections.rotate(tuple.subList(0, column + 1), 1));
      assertHolds(list, model);
    }
  }

  private static void assertHolds(TupleList list, List<List<Integer>> model) {
    assertThat(
            IntStream.range(0, list.size()).mapToObj(i -> Trees.tuple(list.head(i), list.tail(i))))
        .isEqualTo(model.stream().distinct().sorted(Trees::compare).toList());
  }
}
