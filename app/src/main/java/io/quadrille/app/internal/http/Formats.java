package io.quadrille.app.internal.http;

import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The quad formats, as requests choose and send them. */
final class Formats {
  static final String BODY = "body";

  private final List<QuadFormat> installed = QuadFormat.installed();
  private final QuadFormat nquads = QuadFormat.named("nquads");
  private final SizeLimit bodyLimit;
  private final ReadOptions defaults;

  Formats(ServerSettings settings) {
    this.bodyLimit = new SizeLimit(settings.maxBodyBytes, "The body");
    this.defaults = ReadOptions.DEFAULT.withMaxLineBytes(settings.maxLineBytes());
  }

  void list(Request request, Reply reply) throws IOException {
    reply.json(200, installed.stream().map(Formats::describe).toList());
  }

  QuadFormat nquads() {
    return nquads;
  }

  SizeLimit bodyLimit() {
    return bodyLimit;
  }

  /** The format that {@code format} names, or else that of the media type, or else N-Quads. */
  QuadFormat choose(Parameters parameters, String mediaType) {
    String name = parameters.text("format").orElse("").toLowerCase(Locale.ROOT);
    return find(format -> format.name().equals(name) || format.aliases().contains(name))
        .or(() -> find(format -> format.mediaTypes().contains(mediaType)))
        .orElse(nquads);
  }

  /** How to read the request's body in a format. Nothing remote is ever fetched for a client. */
  ReadOptions reading(QuadFormat format, Request request) {
    QuadFormat.Parser parser =
        format
            .parser()
            .orElseThrow(
                () -> Refusal.badRequest("The format " + format.name() + " cannot be read"));
    ReadOptions options = defaults.withFormat(new Limited(format, parser, bodyLimit));
    options = request.charset().map(options::withEncoding).orElse(options);
    try {
      return request.parameters().text("base").map(options::withBase).orElse(options);
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private Optional<QuadFormat> find(Predicate<QuadFormat> test) {
    return installed.stream().filter(test).findFirst();
  }

  /** As in Cayley, what is false or empty is left out. */
  private static Map<String, Object> describe(QuadFormat format) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", format.name());
    fields.put("read", format.parser().isPresent());
    fields.put("write", format.serializer().isPresent());
    fields.put("nodes", format.termParser().isPresent());
    fields.put("ext", format.extensions().stream().map(extension -> "." + extension).toList());
    fields.put("mime", format.mediaTypes());
    fields.put("binary", format.isBinary());
    fields.values().removeAll(List.of(false, List.of()));
    return fields;
  }

  /** Counts the bytes where they reach the parser, which is after any decompression. */
  private record Limited(QuadFormat format, QuadFormat.Parser unlimited, SizeLimit limit)
      implements QuadFormat {
    @Override
    public String name() {
      return format.name();
    }

    @Override
    public List<String> extensions() {
      return format.extensions();
    }

    @Override
    public List<String> mediaTypes() {
      return format.mediaTypes();
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> unlimited.read(limit.guard(in), source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return format.serializer();
    }
  }
}
