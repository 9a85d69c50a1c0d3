package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.Cursor;
import io.quadrille.app.internal.json.Json;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardSocketOptions;
import java.nio.channels.ClosedChannelException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The answer to one request. Each way to send one returns only when it has been written. */
final class Reply {
  static final String JSON = "application/json";

  /** Jetty's status for cutting the connection. */
  private static final int ABORT = -1;

  private final Request request;
  private final HttpServletResponse response;
  private boolean broken;

  Reply(Request request, HttpServletResponse response) {
    this.request = request;
    this.response = response;
  }

  void header(String name, String value) {
    response.setHeader(name, value);
  }

  /** Says that a header of the request has had a say in the reply. */
  void variesBy(String name) {
    response.addHeader("Vary", name);
  }

  int status() {
    return response.getStatus();
  }

  /** Whether the client has been sent a status, which can then no longer be changed. */
  boolean hasBegun() {
    return response.isCommitted();
  }

  /** Whether sending has failed, because the client left or stopped reading. */
  boolean isBroken() {
    return broken;
  }

  void empty(int status) throws IOException {
    response.setStatus(status);
    response.setContentType(null);
    new Body().close();
  }

  void json(int status, Object value) throws IOException {
    response.setStatus(status);
    bytes(JSON, (Json.of(value) + "\n").getBytes(UTF_8));
  }

  void bytes(String contentType, byte[] content) throws IOException {
    response.setContentLength(content.length);
    send(contentType, out -> out.write(content));
  }

  void spooled(String contentType, Spool content) throws IOException {
    response.setContentLengthLong(content.size());
    send(contentType, content.read()::transferTo);
  }

  /**
   * Streams a body. If the content fails, the body gets no ending that would make it look whole.
   */
  void send(String contentType, Content content) throws IOException {
    response.setContentType(contentType);
    Body body = new Body();
    resetOnClose(true);
    content.writeTo(body);
    resetOnClose(false);
    body.close();
  }

  /** Says whether a limit will cut these items, before they are read again and sent. */
  void announceCut(Cursor<?> items, long limit) {
    try (Stream<?> all = items.stream()) {
      header("Quadrille-Truncated", Boolean.toString(all.skip(limit).findAny().isPresent()));
    }
  }

  /** Sets a header that may be known only at the end, when it has to go as a trailer. */
  Consumer<String> lateHeader(String name) {
    Map<String, String> trailers = new HashMap<>();
    if (request.takesChunks()) {
      response.setTrailerFields(() -> trailers);
    }
    return value -> {
      if (hasBegun()) {
        trailers.put(name, value);
      } else {
        header(name, value);
      }
    };
  }

  /** Sends an error in place of the reply, or cuts the connection if it is too late for that. */
  void refuse(Refusal refusal) {
    try {
      if (hasBegun() || broken) {
        broken = true;
        response.sendError(ABORT);
        return;
      }
      response.resetBuffer();
      for (String name :
          List.of("Content-Encoding", "Content-Disposition", "Quadrille-Truncated")) {
        response.setHeader(name, null);
      }
      if (refusal.status() == 503) {
        header("Retry-After", "1");
      }
      if (SparqlEndpoint.isAskedBy(request)) {
        // SPARQL's clients show the body of an error as it is.
        response.setStatus(refusal.status());
        bytes("text/plain;charset=utf-8", (refusal.message() + "\n").getBytes(UTF_8));
      } else {
        json(refusal.status(), Map.of("error", refusal.message()));
      }
    } catch (IOException clientLeft) {
      broken = true;
    }
  }

  /** Where an orderly close means a whole reply, any other end must reset the connection. */
  private void resetOnClose(boolean resets) throws IOException {
    if (!request.takesChunks()) {
      try {
        request.socket().setOption(StandardSocketOptions.SO_LINGER, resets ? 0 : -1);
      } catch (ClosedChannelException endedAlready) {
        // Writing tells whether it ended well.
      }
    }
  }

  /** What fills a body. It leaves the stream open. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Notes a failure of the connection, however the layers above may wrap it. */
  private final class Body extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      attempt(out -> out.write(value));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      attempt(out -> out.write(bytes, offset, length));
    }

    @Override
    public void flush() throws IOException {
      attempt(OutputStream::flush);
    }

    @Override
    public void close() throws IOException {
      attempt(OutputStream::close);
    }

    private void attempt(Content transfer) throws IOException {
      try {
        transfer.writeTo(response.getOutputStream());
      } catch (IOException e) {
        broken = true;
        throw e;
      }
    }
  }
}
