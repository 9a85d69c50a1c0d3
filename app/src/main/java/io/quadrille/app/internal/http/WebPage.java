package io.quadrille.app.internal.http;

import java.util.List;

/** The files of the web page. */
final class WebPage {
  private WebPage() {}

  static List<Route> routes() {
    return List.of();
  }
}
