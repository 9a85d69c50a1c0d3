package io.quadrille.app.internal.client;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The body of an answer, read as it arrives. The stream of Java 17's own client would wait for ever
 * on a silent server, and swallows the interrupt of Ctrl-C.
 */
final class AnswerStream extends InputStream implements HttpResponse.BodySubscriber<InputStream> {
  static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

  private sealed interface Event {}

  private record Data(List<ByteBuffer> buffers) implements Event {}

  private record End(@Nullable Throwable failure) implements Event {}

  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final Deque<ByteBuffer> unread = new ArrayDeque<>();
  private final Duration patience;
  private @Nullable End end;

  AnswerStream(Duration patience) {
    this.patience = patience;
  }

  @Override
  public CompletionStage<InputStream> getBody() {
    return CompletableFuture.completedStage(this);
  }

  @Override
  public void onSubscribe(Flow.Subscription source) {
    subscription.complete(source);
    source.request(1);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    events.add(new Data(buffers));
  }

  @Override
  public void onError(Throwable failure) {
    events.add(new End(failure));
  }

  @Override
  public void onComplete() {
    events.add(new End(null));
  }

  @Override
  public int read() throws IOException {
    return awaitBytes() ? unread.getFirst().get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!awaitBytes()) {
      return -1;
    }
    int count = Math.min(length, unread.getFirst().remaining());
    unread.getFirst().get(into, offset, count);
    return count;
  }

  @Override
  public void close() {
    CompletableFuture<Void> unused = subscription.thenAccept(Flow.Subscription::cancel);
  }

  private boolean awaitBytes() throws IOException {
    while (unread.isEmpty() || !unread.getFirst().hasRemaining()) {
      if (!unread.isEmpty()) {
        unread.removeFirst();
      } else if (end == null) {
        awaitEvent();
      } else if (end.failure() == null) {
        return false;
      } else {
        throw new IOException("the answer was cut off", end.failure());
      }
    }
    return true;
  }

  private void awaitEvent() throws IOException {
    Event event;
    try {
      event = events.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw Exchange.interrupted();
    }
    if (event instanceof Data data) {
      unread.addAll(data.buffers());
      subscription.join().request(1);
    } else if (event instanceof End last) {
      end = last;
    } else {
      throw new IOException("the server sent nothing for " + patience.toSeconds() + " s");
    }
  }
}
