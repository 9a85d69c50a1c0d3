package io.quadrille.app.internal.http;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts a reading request when its client hangs up, or the server stops. Jetty notices a
 * hang-up only when it writes, and a query may compute for long before it has anything to write.
 */
final class Cancellation implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Cancellation.class.getName());
  private static final long POLL_MILLIS = 200;

  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(Cancellation::daemon);
  private volatile boolean closed;

  Cancellation() {
    Future<?> unused =
        poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Lets this thread be interrupted until the watch is closed. The body must have been read. */
  Watch watch(Request request) {
    Watch watch = new Watch(request.socket());
    watches.add(watch);
    if (closed) {
      watch.close();
      throw Refusal.shuttingDown();
    }
    return watch;
  }

  /** Cancels all that runs, and refuses more. */
  @Override
  public void close() {
    closed = true;
    poller.shutdown();
    watches.forEach(Watch::cancel);
  }

  /** A socket that is readable and has nothing to read is at its end. This consumes no byte. */
  private void poll() {
    if (watches.isEmpty()) {
      return;
    }
    try (Selector selector = Selector.open()) {
      for (Watch watch : watches) {
        watch.register(selector);
      }
      selector.selectNow(key -> ((Watch) key.attachment()).cancelIfDrained());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // Anything that left this method would end the polling for good.
      LOG.log(System.Logger.Level.DEBUG, "Cannot look for clients that have left", e);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "quadrille-http-cancellation");
    thread.setDaemon(true);
    return thread;
  }

  /** Once it is closed, its thread serves other requests and is left alone. */
  final class Watch implements AutoCloseable {
    private final SocketChannel socket;
    private @Nullable Thread worker = Thread.currentThread();

    private Watch(SocketChannel socket) {
      this.socket = socket;
    }

    private void register(Selector selector) {
      try {
        socket.register(selector, SelectionKey.OP_READ, this);
      } catch (IOException closedAlready) {
        cancel();
      }
    }

    private void cancelIfDrained() {
      try {
        if (socket.socket().getInputStream().available() == 0) {
          cancel();
        }
      } catch (IOException reset) {
        cancel();
      }
    }

    private synchronized void cancel() {
      if (worker != null) {
        worker.interrupt();
      }
    }

    @Override
    public synchronized void close() {
      watches.remove(this);
      worker = null;
      Thread.interrupted();
    }
  }
}
