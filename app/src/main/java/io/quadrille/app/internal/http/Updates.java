package io.quadrille.app.internal.http;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.language.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;

/** Runs the texts that change the store, in whatever language. They come on routes that read. */
final class Updates {
  /** A shorter text takes so little of the heap that every request may hold one. */
  private static final long SHORT_BYTES = 64 << 10;

  private static final SizeLimit QUERY_LIMIT = new SizeLimit(Request.SMALL_BODY_BYTES, "The query");

  final Lane lane;
  final Lane longOnes;

  private final Writes writes;
  private final Traffic traffic;
  private final SizeLimit limit;
  private final Object glancing = new Object();

  Updates(Writes writes, Traffic traffic, ServerSettings settings) {
    this.writes = writes;
    this.traffic = traffic;
    this.lane = new Lane("updates", settings.maxUpdates(), settings.queueTime);
    this.longOnes = new Lane("long updates", 1, settings.queueTime);
    this.limit = new SizeLimit(settings.maxUpdateBytes(), "The text, even for an update,");
  }

  /** Decodes a request's text, and says whether it changes the store. */
  @FunctionalInterface
  interface Glance {
    boolean writes() throws IOException;
  }

  @FunctionalInterface
  interface Update {
    Outcome run(Graph graph) throws IOException;
  }

  /** Takes in the body of a request that may be a query or an update. */
  Spool receive(Request request) throws IOException {
    return request.body(limit);
  }

  /**
   * Tells an update from a query, and holds a query to its lower limit. The text is decoded again
   * in its turn, so that requests that wait hold little of the heap.
   */
  boolean isUpdate(Spool body, Glance glance) throws IOException {
    boolean isUpdate;
    synchronized (body.size() > SHORT_BYTES ? glancing : body) {
      isUpdate = glance.writes();
    }
    if (!isUpdate) {
      QUERY_LIMIT.check(body.size());
    }
    return isUpdate;
  }

  /** Refuses an update that may not run. From here on, a server that stops waits for the reply. */
  void admit(Request request, Reply reply) {
    if (!request.method().equals("POST")) {
      reply.header("Allow", "POST");
      throw new Refusal(405, "An update must be sent by POST");
    }
    writes.requireWritable();
    traffic.countAsWrite(request);
  }

  /**
   * Runs an update that has been admitted. Those that are longer than any query run one at a time.
   */
  @SuppressWarnings("try") // The turns are only held.
  Outcome run(Spool body, Update update) {
    try (Lane.Turn alone = body.size() > QUERY_LIMIT.bytes() ? longOnes.awaitTurn() : null;
        Lane.Turn turn = lane.awaitTurn()) {
      return writes.inTurn(graph -> apply(update, graph), Updates::changes);
    }
  }

  /** What a client is told of a commit. */
  static Map<String, Object> describe(Commit commit) {
    return new TreeMap<>(
        Map.of("added", commit.added(), "removed", commit.removed(), "version", commit.version()));
  }

  private static Outcome apply(Update update, Graph graph) {
    try {
      return update.run(graph);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long changes(Outcome outcome) {
    return outcome.commit().map(commit -> commit.added() + commit.removed()).orElse(0L);
  }
}
