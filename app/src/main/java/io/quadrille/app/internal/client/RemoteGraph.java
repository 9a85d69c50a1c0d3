package io.quadrille.app.internal.client;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.quadrille.StorageException;
import io.quadrille.UnknownOutcomeException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;

/**
 * A running server, through the routes that it shares with Cayley. Quads always travel as N-Quads,
 * which lose nothing: files are parsed and written here, with the same care as for a local store.
 */
public final class RemoteGraph {
  private static final String NQUADS = "application/n-quads";
  private static final Duration TIME_FOR_HEALTH = Duration.ofSeconds(10);
  private static final int LONGEST_REPLY = 1 << 16;

  private final Exchange exchange = new Exchange();
  private final HttpAddress server;
  private final Optional<String> token;

  public RemoteGraph(HttpAddress server, Optional<String> token) {
    this.server = server;
    this.token = token;
  }

  /** Fails unless the server says that it is well. */
  public void checkHealth() {
    discard(send(request("health").timeout(TIME_FOR_HEALTH).build(), 204));
  }

  /** Every quad of one snapshot. */
  public QuadSource read() {
    HttpRequest request =
        request("api/v2/read?format=nquads")
            .timeout(AnswerStream.LONGEST_SILENCE)
            // The end of the archive proves the answer whole, even where a proxy hides a cut.
            .header("Accept-Encoding", "gzip")
            .build();
    HttpResponse<InputStream> answer = send(request, 200);
    if (!answer.headers().firstValue("Content-Type").orElse("").startsWith(NQUADS)) {
      discard(answer);
      throw notOurs(request);
    }
    return QuadFiles.read(
        answer.body(), name(request), ReadOptions.DEFAULT.withFormat(QuadFormat.named("nquads")));
  }

  /** Adds the quads in one request, and returns the server's sentence about it. */
  public String write(QuadSource quads) {
    HttpRequest.Builder write = request("api/v2/write").header("Content-Type", NQUADS);
    // A refusal that comes in mid-upload may be lost with the connection, so ask with nothing
    // first.
    HttpRequest empty = write.copy().POST(BodyPublishers.noBody()).build();
    result(send(empty, 200));
    Upload upload = new Upload(quads);
    HttpRequest request = write.POST(BodyPublishers.ofByteArrays(() -> upload)).build();
    try {
      return result(expect(200, exchange.send(request)));
    } catch (IOException e) {
      upload.rethrowFailure();
      String failure = "Cannot write to " + name(request) + ": " + e.getMessage();
      throw upload.isWhole()
          ? new UnknownOutcomeException(failure + ". The quads may have been written", e)
          : new StorageException(
              failure + ". The server has stopped, or takes no request of this size", e);
    }
  }

  private HttpRequest.Builder request(String route) {
    HttpRequest.Builder request = server.resolve(route).request();
    token.ifPresent(secret -> request.setHeader("Authorization", "Bearer " + secret));
    return request;
  }

  private HttpResponse<InputStream> send(HttpRequest request, int status) {
    try {
      return expect(status, exchange.send(request));
    } catch (IOException e) {
      throw new StorageException("Cannot reach " + name(request) + ": " + e.getMessage(), e);
    }
  }

  private HttpResponse<InputStream> expect(int status, HttpResponse<InputStream> answer) {
    if (answer.statusCode() == status) {
      return answer;
    }
    String error = field("error", answer).map(text -> ": " + text).orElse("");
    String advice =
        answer.statusCode() == 401 && token.isEmpty()
            ? ". Give the token in QUADRILLE_TOKEN or with --token-file"
            : "";
    throw new StorageException(
        name(answer.request()) + " answered " + answer.statusCode() + error + advice);
  }

  private static String result(HttpResponse<InputStream> answer) {
    return field("result", answer).orElseThrow(() -> notOurs(answer.request()));
  }

  /** A field of a reply. Empty if that is not a JSON object, as a proxy's page is not. */
  private static Optional<String> field(String name, HttpResponse<InputStream> answer) {
    try (InputStream body = answer.body();
        JsonParser json = new JsonFactory().createParser(body.readNBytes(LONGEST_REPLY))) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        if (json.nextToken() == JsonToken.VALUE_STRING && json.currentName().equals(name)) {
          return Optional.of(json.getText());
        }
        json.skipChildren();
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static void discard(HttpResponse<InputStream> answer) {
    try {
      answer.body().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static StorageException notOurs(HttpRequest request) {
    return new StorageException(name(request) + " does not answer as Quadrille or Cayley does");
  }

  private static String name(HttpRequest request) {
    return new HttpAddress(request.uri()).toString();
  }
}
