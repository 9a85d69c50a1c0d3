package io.quadrille.app.internal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class AnswerStreamTest {
  @Test
  void aSilentServerIsAFailure() {
    try (AnswerStream silent = new AnswerStream(Duration.ZERO)) {
      assertThatThrownBy(silent::read).hasMessageContaining("the server sent nothing");
    }
  }

  @Test
  void anInterruptEndsTheWaitAndStaysSet() {
    try (AnswerStream silent = new AnswerStream(AnswerStream.LONGEST_SILENCE)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(silent::read).isInstanceOf(AbortedException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
