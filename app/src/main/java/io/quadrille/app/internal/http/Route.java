package io.quadrille.app.internal.http;

import java.io.IOException;

/**
 * One method on one path.
 *
 * @param isOpen whether it gives no data away, so that anyone may ask
 */
record Route(String method, String path, boolean isOpen, Endpoint endpoint) {
  @FunctionalInterface
  interface Endpoint {
    void serve(Request request, Reply reply) throws IOException;
  }

  static Route get(String path, Endpoint endpoint) {
    return new Route("GET", path, false, endpoint);
  }

  static Route post(String path, Endpoint endpoint) {
    return new Route("POST", path, false, endpoint);
  }

  static Route open(String path, Endpoint endpoint) {
    return new Route("GET", path, true, endpoint);
  }
}
