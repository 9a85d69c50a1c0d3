package io.quadrille.formats.internal;

import io.quadrille.formats.internal.json.JsonQuadReader;
import io.quadrille.formats.internal.json.JsonQuadWriter;
import java.util.List;
import java.util.Optional;

/**
 * The formats besides N-Quads, for the service loader. Listing them must load no library, so each
 * names its reader and writer only inside a lambda. A method reference would load them at once.
 */
public final class Catalog {
  private Catalog() {}

  public static final class Json extends NamedFormat {
    public Json() {
      super("json", List.of(), List.of("json"), List.of("application/json"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> JsonQuadReader.ofArray(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> JsonQuadWriter.ofArray(out));
    }

    @Override
    public Optional<TermParser> termParser() {
      return Optional.of((bytes, source) -> JsonQuadReader.loneTerm(bytes, source));
    }
  }

  public static final class JsonStream extends NamedFormat {
    public JsonStream() {
      super(
          "json-stream",
          List.of("jsonl", "ndjson"),
          List.of(),
          List.of("application/x-json-stream"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> JsonQuadReader.ofStream(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> JsonQuadWriter.ofStream(out));
    }
  }
}
