package io.quadrille.app.internal.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** The files of the web page: our own under {@code /web}, and webjars under {@code /web/lib}. */
final class WebPage {
  private static final String OWN_FILES = "/io/quadrille/app/web/";
  private static final List<String> LIBRARIES = List.of("codemirror", "cytoscape");

  /** No part can be {@code ..}, so a name stays within its folder. */
  private static final Pattern FILE_NAME = Pattern.compile("[\\w/-]+(?:\\.esm\\.min)?\\.(\\w+)");

  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "mjs", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  /** The last two have the browser refuse any string as markup, should a script ever try one. */
  private static final String POLICY =
      String.join(
          "; ",
          "default-src 'none'",
          "script-src 'self'",
          "style-src 'self'",
          "img-src 'self'",
          "connect-src 'self'",
          "base-uri 'none'",
          "form-action 'none'",
          "frame-ancestors 'none'",
          "require-trusted-types-for 'script'",
          "trusted-types 'none'");

  private WebPage() {}

  static List<Route> routes() {
    return List.of(Route.open("/", WebPage::page), Route.open("/web/<file>", WebPage::file));
  }

  private static void page(Request request, Reply reply) throws IOException {
    reply.header("Content-Security-Policy", POLICY);
    send(OWN_FILES + "index.html", "text/html; charset=utf-8", request, reply);
  }

  private static void file(Request request, Reply reply) throws IOException {
    Matcher name = FILE_NAME.matcher(request.pathParameter("file"));
    String mediaType = name.matches() ? MEDIA_TYPES.get(name.group(1)) : null;
    if (mediaType == null) {
      throw Refusal.notFound(request);
    }
    send(resourceOf(name.group()), mediaType, request, reply);
  }

  private static String resourceOf(String name) {
    for (String library : LIBRARIES) {
      String folder = "lib/" + library + "/";
      if (name.startsWith(folder)) {
        return "/META-INF/resources/webjars/%s/%s/%s"
            .formatted(library, versionOf(library), name.substring(folder.length()));
      }
    }
    return OWN_FILES + name;
  }

  private static String versionOf(String library) {
    String resource = "/META-INF/maven/org.webjars.npm/" + library + "/pom.properties";
    try (InputStream in = requireNonNull(WebPage.class.getResourceAsStream(resource), resource)) {
      Properties pom = new Properties();
      pom.load(in);
      return requireNonNull(pom.getProperty("version"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A browser may keep a file but must ask about it, so an upgrade never mixes two versions. */
  private static void send(String resource, String mediaType, Request request, Reply reply)
      throws IOException {
    byte[] content;
    try (InputStream in = WebPage.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw Refusal.notFound(request);
      }
      content = in.readAllBytes();
    }
    CRC32C checksum = new CRC32C();
    checksum.update(content);
    String tag = "\"%x-%x\"".formatted(content.length, checksum.getValue());
    reply.header("Cache-Control", "no-cache");
    reply.header("ETag", tag);
    if (request.header("If-None-Match").orElse("").contains(tag)) {
      reply.empty(304);
    } else {
      reply.bytes(mediaType, content);
    }
  }
}
