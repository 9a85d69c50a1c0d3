package io.quadrille.sparql.internal.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.quadrille.Graph;
import io.quadrille.sparql.SparqlOperation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;

/** A web server on loopback, which records the paths that it is asked for. */
final class Server implements AutoCloseable {
  final List<String> requests = new CopyOnWriteArrayList<>();

  private final HttpServer http;

  Server() {
    try {
      http = HttpServer.create(new InetSocketAddress(loopback(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    http.start();
    serve("/", 404, "text/plain", "No such\nthing");
  }

  static InetAddress loopback() throws IOException {
    return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
  }

  /** Gives the address of the path. */
  String handle(String path, HttpHandler handler) {
    http.createContext(
        path,
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          handler.handle(exchange);
          exchange.close();
        });
    return address(path);
  }

  String serve(String path, int status, String type, String body) {
    return handle(path, exchange -> answer(exchange, status, type, body.getBytes(UTF_8)));
  }

  String redirect(String path, String location) {
    return handle(
        path,
        exchange -> {
          exchange.getResponseHeaders().set("Location", location);
          exchange.sendResponseHeaders(307, -1);
        });
  }

  /** A SPARQL endpoint on a graph, which answers in XML or in JSON. */
  String endpoint(String path, Graph graph, TupleQueryResultFormat format) {
    return handle(
        path,
        exchange -> {
          String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          SparqlOperation.parseQuery(URLDecoder.decode(form.substring("query=".length()), UTF_8))
              .solutions(graph, Fixture.ALL, QueryResultIO.createTupleWriter(format, out));
          answer(exchange, 200, format.getDefaultMIMEType(), out.toByteArray());
        });
  }

  String address(String path) {
    return "http://127.0.0.1:" + http.getAddress().getPort() + path;
  }

  @Override
  public void close() {
    http.stop(0);
  }

  private static void answer(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }
}
