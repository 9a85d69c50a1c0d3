package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** A server on loopback that answers as a test says, for what ours would never do. */
final class StandInServer implements AutoCloseable {
  private final HttpServer server;

  StandInServer(HttpHandler handler) throws IOException {
    server =
        HttpServer.create(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0), 0);
    server.createContext("/", handler);
    server.start();
  }

  static void answer(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  /** Sends whole lines, and hangs up. A length of 0 means that they go in chunks. */
  static void breakOff(HttpExchange exchange, long length, String lines) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "application/n-quads");
    exchange.sendResponseHeaders(200, length);
    exchange.getResponseBody().write(lines.getBytes(UTF_8));
    exchange.getResponseBody().flush();
    throw new IOException("Hanging up");
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
