package io.quadrille.spi.support;

import io.quadrille.AbortedException;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a source on a second thread, so that parsing overlaps with what a load does next. */
public final class ReadAhead {
  /** A source that ends within this many reads is not worth a thread. */
  private static final int DIRECT_READS = 2;

  private static final int BATCHES_IN_FLIGHT = 4;

  private final QuadSource source;
  private final BlockingQueue<QuadBatch> spare = new LinkedBlockingQueue<>();
  private final BlockingQueue<QuadBatch> filled = new LinkedBlockingQueue<>();
  private final QuadBatch end = new QuadBatch();
  private volatile boolean abandoned;
  private volatile @Nullable Throwable failure;

  private ReadAhead(QuadSource source) {
    this.source = source;
    for (int i = 0; i < BATCHES_IN_FLIGHT; i++) {
      spare.add(new QuadBatch());
    }
  }

  /**
   * Hands each batch to the action, in order and on the calling thread. A batch is reused once the
   * action returns. What the source or the action throws is thrown here, and however this call
   * ends, the source is no longer being read. It is not closed.
   *
   * @throws AbortedException if the calling thread is interrupted
   */
  public static void forEachBatch(QuadSource source, Consumer<QuadBatch> action) {
    QuadBatch batch = new QuadBatch();
    for (int i = 0; i < DIRECT_READS; i++) {
      AbortedException.throwIfInterrupted();
      if (!source.next(batch)) {
        return;
      }
      action.accept(batch);
    }
    new ReadAhead(source).consume(action);
  }

  private void consume(Consumer<QuadBatch> action) {
    Thread reader = new Thread(this::read, "quadrille-read-ahead");
    reader.setDaemon(true);
    reader.start();
    try {
      for (QuadBatch batch = filled.take(); batch != end; batch = filled.take()) {
        action.accept(batch);
        spare.add(batch);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AbortedException(AbortedException.Reason.INTERRUPT, "The load was interrupted");
    } finally {
      stop(reader);
    }
    if (failure != null) {
      ReadAhead.<RuntimeException>rethrow(failure);
    }
  }

  private void read() {
    try {
      for (QuadBatch batch = spare.take(); !abandoned && source.next(batch); batch = spare.take()) {
        filled.add(batch);
      }
    } catch (Throwable e) {
      failure = e;
    } finally {
      filled.add(end);
    }
  }

  private void stop(Thread reader) {
    abandoned = true;
    // The spare batch wakes the reader even if the source swallows the interrupt.
    spare.add(end);
    reader.interrupt();
    boolean interrupted = false;
    while (reader.isAlive()) {
      try {
        reader.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Throws a user's failure as it is: other JVM languages throw checked exceptions freely. */
  @SuppressWarnings("unchecked")
  static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
