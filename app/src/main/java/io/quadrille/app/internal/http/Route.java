package io.quadrille.app.internal.http;

import java.io.IOException;

/** One method on one path. */
record Route(String method, String path, Kind kind, Endpoint endpoint) {
  enum Kind {
    /** It gives no data away, so anyone may ask. */
    OPEN,
    /** It reads, unless its text turns out to be one of the {@link Updates}. */
    READ,
    /** A server that stops waits for it. */
    WRITE
  }

  @FunctionalInterface
  interface Endpoint {
    void serve(Request request, Reply reply) throws IOException;
  }

  static Route open(String path, Endpoint endpoint) {
    return new Route("GET", path, Kind.OPEN, endpoint);
  }

  static Route get(String path, Endpoint endpoint) {
    return new Route("GET", path, Kind.READ, endpoint);
  }

  static Route post(String path, Endpoint endpoint) {
    return new Route("POST", path, Kind.READ, endpoint);
  }

  static Route write(String path, Endpoint endpoint) {
    return new Route("POST", path, Kind.WRITE, endpoint);
  }
}
