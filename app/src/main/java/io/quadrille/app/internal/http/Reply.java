package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.Cursor;
import io.quadrille.app.internal.json.Json;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The answer to one request. Each way to send one returns only when it has been written. */
final class Reply {
  static final String JSON = "application/json";

  private final HttpServletResponse response;
  private boolean broken;

  Reply(HttpServletResponse response) {
    this.response = response;
  }

  void header(String name, String value) {
    response.setHeader(name, value);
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
    content.writeTo(body);
    body.close();
  }

  /** Says whether a limit will cut these items, before they are read again and sent. */
  void announceCut(Cursor<?> items, long limit) {
    try (Stream<?> all = items.stream()) {
      header("Quadrille-Truncated", Boolean.toString(all.skip(limit).findAny().isPresent()));
    }
  }

  /** Sets a header that may be known only at the end, when it has to go as a trailer. */
  Consumer<String> lateHeader(String name, Request request) {
    Map<String, String> trailers = new HashMap<>();
    if (request.takesTrailers()) {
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

  /** Takes back what has not been sent, so that an error can go in its place. */
  void discard() {
    response.resetBuffer();
    response.setContentLengthLong(-1);
    for (String name : List.of("Content-Encoding", "Content-Disposition", "Quadrille-Truncated")) {
      response.setHeader(name, null);
    }
  }

  /**
   * Cuts the connection, which is the only way to tell that a reply that has begun is not whole.
   */
  void abort() {
    try {
      response.sendError(-1);
    } catch (IOException e) {
      broken = true;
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
