package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.app.internal.json.Json;
import io.quadrille.language.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a query's whole answer as one JSON object, in Cayley's envelopes. */
final class ResultDocument {
  private final Spool out;
  private final long maxBytes;

  ResultDocument(Spool out, long maxBytes) {
    this.out = out;
    this.maxBytes = maxBytes;
  }

  /** <code>{"result":[...]}</code>, with null for an empty list, and an update's commit. */
  void writeList(ResultSource query) throws IOException {
    Outcome outcome = query.run(result -> append(out.size() == 0 ? "{\"result\":[" : ",", result));
    append(out.size() == 0 ? "{\"result\":null" : "]");
    outcome
        .commit()
        .ifPresent(commit -> append(",\"commit\":" + Json.of(Updates.describe(commit))));
    append(outcome.truncated() ? ",\"truncated\":true}\n" : "}\n");
  }

  /** <code>{"data":{...}}</code>, for a language whose answer is one result. */
  void writeData(ResultSource query) throws IOException {
    query.run(data -> append("{\"data\":", data));
    append("}\n");
  }

  static Map<String, @Nullable Object> graphqlError(String message) {
    Map<String, @Nullable Object> envelope = new LinkedHashMap<>();
    envelope.put("data", null);
    envelope.put("errors", List.of(Map.of("message", message)));
    return envelope;
  }

  private void append(String before, @Nullable Object result) {
    append(before);
    try {
      Json.write(result, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (out.size() > maxBytes) {
      throw Refusal.badRequest(
          "The answer is over the limit of %s; stream it, with Accept: %s"
              .formatted(SizeLimit.describe(maxBytes), ResultLines.MEDIA_TYPE));
    }
  }

  private void append(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.write(bytes, 0, bytes.length);
  }
}
