package io.quadrille.conformance.internal.harness;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Work on a thread of its own, whose failure is thrown to whoever waits for it. */
public final class Task<T> {
  private final FutureTask<T> outcome;
  private final Thread thread;

  private Task(Callable<T> work) {
    outcome = new FutureTask<>(work);
    thread = new Thread(outcome, "quadrille-conformance");
    // A backend that hangs must not keep the JVM alive after the test has timed out.
    thread.setDaemon(true);
  }

  public static <T> Task<T> start(Callable<T> work) {
    Task<T> task = new Task<>(work);
    task.thread.start();
    return task;
  }

  /** Runs the work on another thread, and waits for it. */
  public static void elsewhere(Runnable work) {
    start(Executors.callable(work)).join();
  }

  /** Runs the work on so many threads at once, each with its number, and waits for all. */
  public static void together(int threads, IntConsumer work) {
    CyclicBarrier ready = new CyclicBarrier(threads);
    IntStream.range(0, threads)
        .mapToObj(
            number ->
                start(
                    () -> {
                      ready.await();
                      work.accept(number);
                      return number;
                    }))
        .toList()
        .forEach(Task::join);
  }

  public static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw gaveUp(e);
    }
  }

  public void interrupt() {
    thread.interrupt();
  }

  public T join() {
    try {
      return outcome.get();
    } catch (InterruptedException e) {
      throw gaveUp(e);
    } catch (ExecutionException e) {
      throw new AssertionError(
          "On another thread: " + Seeds.problem(requireNonNullElse(e.getCause(), e)), e);
    }
  }

  private static AssertionError gaveUp(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new AssertionError("Interrupted while waiting for another thread", cause);
  }
}
