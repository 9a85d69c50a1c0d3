package io.quadrille.app.internal.http;

import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import java.io.IOException;

/** The one way in which a request reads: in its turn, cancellably, and from one snapshot. */
final class Reads implements AutoCloseable {
  final Lane queries;
  final Lane downloads;

  private final Graph graph;
  private final Cancellation cancellation = new Cancellation();

  Reads(Graph graph, ServerSettings settings) {
    this.graph = graph;
    // Apart, since a download lasts for as long as its client takes to read it.
    this.queries = new Lane("queries", settings.maxQueries, settings.queueTime);
    this.downloads = new Lane("downloads", settings.maxQueries, settings.queueTime);
  }

  @FunctionalInterface
  interface Reading {
    void read(GraphSnapshot snapshot) throws IOException;
  }

  void query(Request request, Reply reply, Reading reading) throws IOException {
    run(queries, request, reply, reading);
  }

  void download(Request request, Reply reply, Reading reading) throws IOException {
    run(downloads, request, reply, reading);
  }

  /** Cancels the reads that run, and refuses more. */
  @Override
  public void close() {
    cancellation.close();
  }

  @SuppressWarnings("try") // The watch and the turn are only held.
  private void run(Lane lane, Request request, Reply reply, Reading reading) throws IOException {
    try (Cancellation.Watch watch = cancellation.watch(request);
        Lane.Turn turn = lane.awaitTurn();
        GraphSnapshot snapshot = graph.snapshot()) {
      reply.header("Quadrille-Version", Long.toString(snapshot.version()));
      reading.read(snapshot);
    }
  }
}
