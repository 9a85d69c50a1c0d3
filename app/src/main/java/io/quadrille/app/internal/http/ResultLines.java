package io.quadrille.app.internal.http;

import io.quadrille.QuadrilleException;
import io.quadrille.app.internal.json.Json;
import io.quadrille.language.Outcome;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Streams a query's results as they are found, one JSON object a line. The last line says how the
 * query ended, as the status has gone out long before.
 */
final class ResultLines {
  static final String MEDIA_TYPE = "application/x-ndjson";

  /** Results that come faster than this share a packet. */
  private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final OutputStream out;
  private long lastFlush = System.nanoTime() - FLUSH_NANOS;

  private ResultLines(OutputStream out) {
    this.out = out;
  }

  static void send(Reply reply, ResultSource query) throws IOException {
    reply.send(
        MEDIA_TYPE,
        out -> {
          ResultLines lines = new ResultLines(out);
          try {
            lines.end(query.run(lines::add));
          } catch (QuadrilleException failure) {
            // An interrupted thread cannot write, and its client is told by a cut connection.
            if (!reply.hasBegun() || Refusal.isCancellation(failure)) {
              throw failure;
            }
            lines.write(Map.of("error", Refusal.of(failure).message()));
          }
        });
  }

  private void add(@Nullable Object result) {
    try {
      write(Collections.<String, @Nullable Object>singletonMap("result", result));
      if (System.nanoTime() - lastFlush >= FLUSH_NANOS) {
        out.flush();
        lastFlush = System.nanoTime();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void end(Outcome outcome) throws IOException {
    Map<String, Object> last =
        new TreeMap<>(Map.of("count", outcome.results(), "truncated", outcome.truncated()));
    outcome.commit().ifPresent(commit -> last.put("commit", Updates.describe(commit)));
    write(last);
  }

  private void write(Object line) throws IOException {
    Json.write(line, out);
    out.write('\n');
  }
}
