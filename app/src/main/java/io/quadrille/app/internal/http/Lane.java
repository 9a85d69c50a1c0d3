package io.quadrille.app.internal.http;

import io.quadrille.AbortedException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets a fixed number of requests of one kind run at once, and a few more wait for a while. */
final class Lane {
  static final int MAX_WAITING = 32;

  private final String name;
  private final int width;
  private final Duration queueTime;
  private final Semaphore turns;
  private final Semaphore places;

  /** The name is what runs here, in the plural. */
  Lane(String name, int width, Duration queueTime) {
    this.name = name;
    this.width = width;
    this.queueTime = queueTime;
    this.turns = new Semaphore(width, /* fair= */ true);
    this.places = new Semaphore(width + MAX_WAITING);
  }

  /** The right to run, until it is closed. */
  interface Turn extends AutoCloseable {
    @Override
    void close();
  }

  Turn awaitTurn() {
    if (!places.tryAcquire()) {
      throw busy();
    }
    try {
      if (turns.tryAcquire(queueTime.toNanos(), TimeUnit.NANOSECONDS)) {
        return this::leave;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    places.release();
    AbortedException.throwIfInterrupted();
    throw busy();
  }

  String name() {
    return name;
  }

  int running() {
    return width - turns.availablePermits();
  }

  int waiting() {
    return turns.getQueueLength();
  }

  private void leave() {
    turns.release();
    places.release();
  }

  private Refusal busy() {
    return Refusal.unavailable(
        "The server is busy with its limit of %s %s at once; try again".formatted(width, name));
  }
}
