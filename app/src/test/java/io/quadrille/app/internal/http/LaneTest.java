package io.quadrille.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LaneTest {
  @Test
  void aBoundedNumberWaitAndEachGetsItsTurn() throws Exception {
    Lane lane = new Lane("queries", 1, Duration.ofMinutes(1));
    Lane.Turn first = lane.awaitTurn();
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<?>> waiters = new ArrayList<>();
    for (int i = 0; i < Lane.MAX_WAITING; i++) {
      waiters.add(threads.submit(() -> lane.awaitTurn().close()));
    }
    threads.shutdown();
    while (lane.waiting() < Lane.MAX_WAITING) {
      Thread.onSpinWait();
    }

    assertThatThrownBy(lane::awaitTurn).hasMessageContaining("busy");

    first.close();
    for (Future<?> waiter : waiters) {
      waiter.get();
    }
    assertThat(lane.running()).isZero();
  }

  @Test
  void aRefusalTakesUpNoPlace() {
    Lane lane = new Lane("queries", 1, Duration.ZERO);
    Lane.Turn first = lane.awaitTurn();
    for (int i = 0; i < 2 * Lane.MAX_WAITING; i++) {
      assertThatThrownBy(lane::awaitTurn).isInstanceOf(Refusal.class);
    }
    first.close();

    lane.awaitTurn();

    assertThat(lane.running()).isOne();
  }
}
