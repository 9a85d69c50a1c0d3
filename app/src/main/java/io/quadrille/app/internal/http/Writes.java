package io.quadrille.app.internal.http;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.Transaction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The one way in which a request writes: in its turn, and as one transaction. */
final class Writes {
  final Lane lane;

  private final Graph graph;
  private final boolean readOnly;
  private final Metrics metrics;

  Writes(Graph graph, ServerSettings settings, Metrics metrics) {
    this.graph = graph;
    this.readOnly = settings.readOnly;
    this.metrics = metrics;
    this.lane = new Lane("writes", settings.maxWrites, settings.queueTime);
  }

  @FunctionalInterface
  interface Changes {
    /** Returns how many the client sent. */
    long listIn(Transaction transaction) throws IOException;
  }

  record Applied(long sent, Commit commit) {}

  /** Comes before the body is read. The two APIs word this refusal differently. */
  void requireWritable(String refusal) {
    if (readOnly) {
      throw new Refusal(403, refusal);
    }
  }

  void requireWritable() {
    requireWritable("database is read-only");
  }

  Applied apply(Changes changes) {
    AtomicLong sent = new AtomicLong();
    Consumer<Transaction> listing =
        transaction -> {
          try {
            sent.set(changes.listIn(transaction));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    Commit commit = inTurn(store -> store.write(listing), done -> sent.get());
    return new Applied(sent.get(), commit);
  }

  /** Runs a write, and then asks for the number of its changes. */
  @SuppressWarnings("try") // The turn is only held.
  <T> T inTurn(Function<Graph, T> write, ToLongFunction<T> changes) {
    requireWritable();
    try (Lane.Turn turn = lane.awaitTurn()) {
      long start = System.nanoTime();
      T done = write.apply(graph);
      metrics.applied(changes.applyAsLong(done), System.nanoTime() - start);
      return done;
    }
  }
}
