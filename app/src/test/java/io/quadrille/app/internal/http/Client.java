package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;

/** The JDK's HTTP client, on one server. Headers come as names and values in turn. */
record Client(URI server) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  Answer get(String path, String... headers) {
    return send("GET", path, BodyPublishers.noBody(), headers);
  }

  Answer post(String path, String body, String... headers) {
    return post(path, body.getBytes(UTF_8), headers);
  }

  Answer post(String path, byte[] body, String... headers) {
    return send("POST", path, BodyPublishers.ofByteArray(body), headers);
  }

  /** Without saying how long the body is. */
  Answer postInChunks(String path, byte[] body, String... headers) {
    return send(
        "POST", path, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)), headers);
  }

  Answer gizmo(String query, String... headers) {
    return post("api/v2/query?lang=gizmo", query, headers);
  }

  Answer sparql(String query, String... headers) {
    return get("sparql?query=" + encode(query), headers);
  }

  Answer sparqlUpdate(String update) {
    return post("sparql", update, "Content-Type", "application/sparql-update");
  }

  Answer send(String method, String path, BodyPublisher body, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(server.resolve(path)).method(method, body);
    try {
      return new Answer(
          HTTP.send(
              (headers.length == 0 ? request : request.headers(headers)).build(),
              HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Sends these very characters, for what the JDK's client will not do. */
  Socket raw(String request) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  /** The whole reply to a GET, head and all. */
  String rawGet(String target, String host) throws IOException {
    String request = "GET %s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n";
    try (Socket socket = raw(request.formatted(target, host))) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
