package io.quadrille.app.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.app.internal.console.UsageException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.Locale;

/** An HTTP URL. It is shown without its password and its query, which may hold a signature. */
public record HttpAddress(URI uri) {
  /** Reads a URL that a user gave. */
  public static HttpAddress parse(String text) {
    String problem;
    try {
      URI uri = new URI(text);
      if (!String.valueOf(uri.getScheme()).matches("(?i)https?")) {
        problem = "it must start with http:// or https://";
      } else if (uri.getHost() == null || uri.getPort() > 0xffff) {
        problem = "it has no valid host and port";
      } else {
        return new HttpAddress(uri);
      }
    } catch (URISyntaxException e) {
      problem = e.getReason().toLowerCase(Locale.ROOT) + " at position " + (e.getIndex() + 1);
    }
    String shown = text.replaceFirst("(?s)//.*@", "//").replaceFirst("(?s)\\?.*", "");
    throw new UsageException("'" + shown + "' is not an HTTP URL: " + problem);
  }

  /** A route of the server at this address, which may have a path of its own behind a proxy. */
  HttpAddress resolve(String route) {
    String base = uri.getRawPath().replaceFirst("/+$", "");
    return new HttpAddress(
        URI.create(uri.getScheme() + "://" + uri.getRawAuthority() + base + "/" + route));
  }

  /** A request that logs in with the URL's user and password, if it has them. */
  HttpRequest.Builder request() {
    HttpRequest.Builder request = HttpRequest.newBuilder(uri);
    if (uri.getUserInfo() != null) {
      String login = Base64.getEncoder().encodeToString(uri.getUserInfo().getBytes(UTF_8));
      request.setHeader("Authorization", "Basic " + login);
    }
    return request;
  }

  @Override
  public String toString() {
    String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
    return uri.getScheme() + "://" + uri.getHost() + port + uri.getRawPath();
  }
}
