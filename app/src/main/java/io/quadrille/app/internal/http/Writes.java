package io.quadrille.app.internal.http;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.Transaction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;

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

  @SuppressWarnings("try") // The turn is only held.
  Applied apply(Changes changes) {
    requireWritable();
    AtomicLong sent = new AtomicLong();
    try (Lane.Turn turn = lane.awaitTurn()) {
      long start = System.nanoTime();
      Commit commit =
          graph.write(
              transaction -> {
                try {
                  sent.set(changes.listIn(transaction));
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      metrics.applied(sent.get(), System.nanoTime() - start);
      return new Applied(sent.get(), commit);
    }
  }
}
