package io.quadrille.app.internal.http;

import io.javalin.http.Context;
import io.quadrille.app.internal.console.SavedText;
import io.quadrille.format.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SocketChannel;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.http.MimeTypes;
import org.jspecify.annotations.Nullable;

/** What a client sent. Whatever is malformed in it is a {@link Refusal}. */
final class Request {
  /** For a body that is held in the heap: a query, a form, or JSON of the first API. */
  static final long SMALL_BODY_BYTES = 1 << 20;

  static final String FORM = "application/x-www-form-urlencoded";

  private static final Duration DISCARD_TIME = Duration.ofSeconds(10);

  private final Context context;
  private @Nullable Parameters parameters;

  Request(Context context) {
    this.context = context;
  }

  String method() {
    return context.req().getMethod();
  }

  String path() {
    return context.path();
  }

  /** As the client named it, without the parameters. */
  String url() {
    return context.url();
  }

  String pathParameter(String name) {
    return context.pathParam(name);
  }

  Parameters parameters() {
    if (parameters == null) {
      parameters = Parameters.parse(Objects.toString(context.queryString(), ""));
    }
    return parameters;
  }

  /** The URL's parameters, and those of the body if it is a form. */
  Parameters parametersWithForm() throws IOException {
    if (!contentType().equals(FORM)) {
      return parameters();
    }
    try (Spool form = body(new SizeLimit(SMALL_BODY_BYTES, "The form"))) {
      return parametersWith(form);
    }
  }

  Parameters parametersWith(Spool form) throws IOException {
    return Parameters.parse(Objects.toString(context.queryString(), "") + "&" + text(form));
  }

  /** All the lines of a header that is a list. */
  List<String> headers(String name) {
    return Collections.list(context.req().getHeaders(name));
  }

  Optional<String> header(String name) {
    return Optional.ofNullable(context.header(name));
  }

  /** The body's media type in lower case, without parameters; empty if there is none. */
  String contentType() {
    return firstEntry("Content-Type");
  }

  /** As Cayley does, this takes the first type that the client lists, whatever its weight. */
  String acceptedType() {
    return firstEntry("Accept");
  }

  boolean acceptsGzip() {
    return Stream.of(header("Accept-Encoding").orElse("").split(",", -1))
        .map(entry -> entry.replace(" ", "").toLowerCase(Locale.ROOT))
        .anyMatch(entry -> entry.matches("gzip(;.*)?") && !entry.matches("gzip;q=0(\\.0*)?"));
  }

  /** The encoding that the Content-Type names. */
  Optional<Charset> charset() {
    Optional<String> name = header("Content-Type").map(MimeTypes::getCharsetFromContentType);
    try {
      return name.map(Charset::forName);
    } catch (IllegalArgumentException e) {
      throw new Refusal(415, "Unknown charset \"" + name.orElseThrow() + "\"");
    }
  }

  /** Takes in the whole body, and undoes its Content-Encoding. */
  Spool body(SizeLimit limit) throws IOException {
    boolean compressed = isCompressed();
    limit.check(context.req().getContentLengthLong());
    Spool spool = new Spool();
    try {
      InputStream sent = limit.guard(context.req().getInputStream());
      (compressed ? limit.guard(gunzip(sent)) : sent).transferTo(spool);
      return spool;
    } catch (IOException e) {
      spool.close();
      throw Refusal.unreadable(
          e, compressed ? "The body is not whole gzip data" : "The body is cut off");
    } catch (RuntimeException | Error e) {
      spool.close();
      throw e;
    }
  }

  /** Decodes a body, in the charset that the request names or else the one that it is found in. */
  String text(Spool body) throws IOException {
    byte[] bytes = body.read().readAllBytes();
    ReadOptions options =
        charset().map(ReadOptions.DEFAULT::withEncoding).orElse(ReadOptions.DEFAULT);
    return SavedText.decode(bytes, options, "the body");
  }

  /**
   * Reads on for a while after a refusal. Most clients look at a reply only when they have sent
   * their whole body, and would otherwise see nothing but a broken connection.
   */
  void discardRest() {
    long deadline = System.nanoTime() + DISCARD_TIME.toNanos();
    byte[] ignored = new byte[8 << 10];
    try {
      InputStream rest = jetty().getHttpInput();
      int count = 0;
      while (count >= 0 && System.nanoTime() - deadline < 0) {
        count = rest.read(ignored);
      }
    } catch (IOException | RuntimeException clientLeft) {
      // The refusal has been sent, and there is nothing to add.
    }
  }

  /** In HTTP/1.0 a reply of unknown length just ends with its connection, and has no trailers. */
  boolean takesChunks() {
    return context.protocol().equals("HTTP/1.1");
  }

  String listener() {
    return jetty().getConnectionMetaData().getConnector().getName();
  }

  SocketChannel socket() {
    return (SocketChannel)
        jetty().getConnectionMetaData().getConnection().getEndPoint().getTransport();
  }

  private ServletContextRequest jetty() {
    return ServletContextRequest.getServletContextRequest(context.req());
  }

  private boolean isCompressed() {
    String encoding = header("Content-Encoding").orElse("").strip().toLowerCase(Locale.ROOT);
    return switch (encoding) {
      case "", "identity" -> false;
      case "gzip", "x-gzip" -> true;
      default -> throw new Refusal(415, "Unknown Content-Encoding \"" + encoding + "\"; use gzip");
    };
  }

  private String firstEntry(String header) {
    return header(header).orElse("").split("[,;]", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  /** The JDK's reader will not do: it takes a damaged later member for the end. */
  private static InputStream gunzip(InputStream in) throws IOException {
    return GzipCompressorInputStream.builder()
        .setDecompressConcatenated(true)
        .setInputStream(in)
        .get();
  }
}
