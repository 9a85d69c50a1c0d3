package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides who may use the API: whoever has the token, if there is one, and never a page of another
 * site through a visitor's browser.
 */
final class Access {
  static final String ANY = "*";

  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(.+)");
  private static final Pattern ADDRESS_OR_LOCALHOST =
      Pattern.compile("[0-9.]+|\\[.*]|(.*\\.)?localhost");

  /** Names that nobody can register: one word, or under a domain reserved for private networks. */
  private static final Pattern PRIVATE_NAME =
      Pattern.compile("[^.]*|.*\\.(local|internal|home\\.arpa)");

  private final ServerSettings settings;

  Access(ServerSettings settings) {
    this.settings = settings;
  }

  /** Sets the headers that tell a browser what it may do with the reply. */
  void label(Request request, Reply reply) {
    reply.header("X-Content-Type-Options", "nosniff");
    reply.header("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'; sandbox");
    reply.header("Cross-Origin-Resource-Policy", "same-origin");
    reply.header("Cache-Control", "no-store");
    if (hasAllowedOrigin(request)) {
      reply.header("Access-Control-Allow-Origin", request.header("Origin").orElseThrow());
      reply.header("Access-Control-Allow-Methods", "POST, GET, OPTIONS, PUT, DELETE");
      reply.header(
          "Access-Control-Allow-Headers",
          "Accept, Content-Type, Content-Length, Accept-Encoding, X-CSRF-Token, Authorization,"
              + " Content-Encoding");
      reply.header(
          "Access-Control-Expose-Headers",
          "Quadrille-Version, Quadrille-Truncated, Quadrille-Losses, Retry-After");
      reply.header("Vary", "Origin");
    }
  }

  void check(Request request, Reply reply) {
    if (isFromAnotherSite(request) && !hasAllowedOrigin(request)) {
      throw new Refusal(
          403, "A page of another site may not use this server, unless --allow-origin names it");
    }
    String token = settings.token;
    if (token == null) {
      checkHost(request);
    } else if (!presents(request, token)) {
      reply.header("WWW-Authenticate", "Bearer");
      throw new Refusal(401, "The token is missing or wrong; send Authorization: Bearer TOKEN");
    }
  }

  private boolean hasAllowedOrigin(Request request) {
    return request
        .header("Origin")
        .filter(origin -> has(settings.allowedOrigins, origin))
        .isPresent();
  }

  /**
   * A browser says so itself on loopback and over TLS. Elsewhere it names the origin, except for a
   * plain GET. That could still make a query give data away by the time it takes, so from a browser
   * it must come with the server's own page as its referrer. Such a GET cannot bring a token.
   */
  private static boolean isFromAnotherSite(Request request) {
    Optional<String> site = request.header("Sec-Fetch-Site");
    if (site.isPresent()) {
      return !site.get().equals("same-origin") && !site.get().equals("none");
    }
    boolean fromBrowser =
        request.header("User-Agent").orElse("").startsWith("Mozilla/")
            && request.header("Accept-Language").isPresent()
            && request.header("Authorization").filter(BEARER.asMatchPredicate()).isEmpty();
    Optional<String> page = request.header("Origin");
    if (page.isEmpty() && fromBrowser) {
      page = Optional.of(request.header("Referer").orElse(""));
    }
    String host = request.header("Host").orElse("");
    return page.filter(url -> !url.replaceFirst("^https?://([^/]*).*", "$1").equalsIgnoreCase(host))
        .isPresent();
  }

  /**
   * A site can point its own name at this server, and its pages are then of the same origin (DNS
   * rebinding). They still send that name.
   */
  private void checkHost(Request request) {
    String name =
        request
            .header("Host")
            .orElse("localhost")
            .replaceFirst("\\.?(:\\d*)?$", "")
            .toLowerCase(Locale.ROOT);
    if (!answersTo(name)) {
      throw new Refusal(
          403,
          "This server does not know itself as %s. Start it with --allow-host %s, or with a token"
              .formatted(name, name));
    }
  }

  boolean answersTo(String name) {
    return ADDRESS_OR_LOCALHOST.matcher(name).matches()
        || name.equalsIgnoreCase(settings.address.getHostString())
        || has(settings.allowedHosts, name)
        || (!settings.address.getAddress().isLoopbackAddress()
            && PRIVATE_NAME.matcher(name).matches());
  }

  private static boolean presents(Request request, String token) {
    Matcher bearer = BEARER.matcher(request.header("Authorization").orElse(""));
    return bearer.matches()
        && MessageDigest.isEqual(bearer.group(1).getBytes(UTF_8), token.getBytes(UTF_8));
  }

  private static boolean has(Set<String> allowed, String name) {
    return allowed.contains(ANY) || allowed.contains(name.toLowerCase(Locale.ROOT));
  }
}
