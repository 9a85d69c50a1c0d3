package io.quadrille.spi.support;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.Quad;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
  private final RuntimeException failure = new IllegalStateException("broken");
  private volatile Thread lastReader;

  @Test
  void deliversEveryBatchInOrder() {
    for (int batches : new int[] {0, 1, 2, 3, 500}) {
      List<Quad> seen = new ArrayList<>();
      ReadAhead.forEachBatch(source(n -> n < batches), batch -> seen.add(batch.quad(0)));
      assertThat(seen).isEqualTo(IntStream.range(0, batches).mapToObj(n -> quad(n)).toList());
    }
  }

  @Test
  void throwsWhatTheSourceThrew() {
    QuadSource source =
        source(
            n -> {
              if (n == 50) {
                throw failure;
              }
              return true;
            });
    assertThatThrownBy(() -> ReadAhead.forEachBatch(source, batch -> {})).isSameAs(failure);
  }

  @Test
  void stopsReadingWhenTheActionFails() {
    Consumer<QuadBatch> action =
        atBatch50(
            () -> {
              throw failure;
            });
    assertThatThrownBy(() -> ReadAhead.forEachBatch(source(n -> true), action)).isSameAs(failure);
    assertThat(lastReader.isAlive()).isFalse();
  }

  @Test
  void stopsReadingWhenInterrupted() {
    Consumer<QuadBatch> action = atBatch50(Thread.currentThread()::interrupt);
    assertThatThrownBy(() -> ReadAhead.forEachBatch(source(n -> true), action))
        .isInstanceOf(AbortedException.class)
        .hasMessage("The load was interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(lastReader.isAlive()).isFalse();
  }

  private static Consumer<QuadBatch> atBatch50(Runnable event) {
    return batch -> {
      if (batch.quad(0).equals(quad(50))) {
        event.run();
      }
    };
  }

  private static Quad quad(int number) {
    return Quad.of(iri("s"), iri("p"), literal(number));
  }

  private QuadSource source(IntPredicate hasBatch) {
    return new QuadSource() {
      private int number;

      @Override
      public boolean next(QuadBatch batch) {
        lastReader = Thread.currentThread();
        batch.clear();
        if (hasBatch.test(number)) {
          batch.add(quad(number++));
        }
        return batch.size() > 0;
      }

      @Override
      public void close() {}
    };
  }
}
