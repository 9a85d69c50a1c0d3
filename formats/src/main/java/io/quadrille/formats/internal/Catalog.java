package io.quadrille.formats.internal;

import io.quadrille.formats.internal.csv.TableReader;
import io.quadrille.formats.internal.csv.TableWriter;
import io.quadrille.formats.internal.drawing.GmlWriter;
import io.quadrille.formats.internal.drawing.GraphMlWriter;
import io.quadrille.formats.internal.drawing.GraphvizWriter;
import io.quadrille.formats.internal.json.JsonQuadReader;
import io.quadrille.formats.internal.json.JsonQuadWriter;
import io.quadrille.formats.internal.jsonld.JsonLdReader;
import io.quadrille.formats.internal.jsonld.JsonLdWriter;
import io.quadrille.formats.internal.pquads.PQuadsReader;
import io.quadrille.formats.internal.pquads.PQuadsWriter;
import io.quadrille.formats.internal.rio.RdfXmlReader;
import io.quadrille.formats.internal.rio.RdfXmlSink;
import io.quadrille.formats.internal.rio.TurtleReader;
import io.quadrille.formats.internal.rio.TurtleSink;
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

  public static final class JsonLd extends NamedFormat {
    public JsonLd() {
      super("jsonld", List.of("json-ld"), List.of("jsonld"), List.of("application/ld+json"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> JsonLdReader.of(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> JsonLdWriter.of(out));
    }
  }

  public static final class PQuads extends NamedFormat {
    public PQuads() {
      super(
          "pquads",
          List.of("pq"),
          List.of("pq"),
          List.of("application/x-protobuf", "application/octet-stream"));
    }

    @Override
    public boolean isBinary() {
      return true;
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> PQuadsReader.of(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> PQuadsWriter.of(out));
    }

    @Override
    public Optional<TermParser> termParser() {
      return Optional.of((bytes, source) -> PQuadsReader.loneTerm(bytes, source));
    }
  }

  public static final class Turtle extends NamedFormat {
    public Turtle() {
      super(
          "turtle", List.of("ttl"), List.of("ttl"), List.of("text/turtle", "application/x-turtle"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> TurtleReader.ofTurtle(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> TurtleSink.ofTurtle(out));
    }
  }

  public static final class TriG extends NamedFormat {
    public TriG() {
      super("trig", List.of(), List.of("trig"), List.of("application/trig", "application/x-trig"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> TurtleReader.ofTriG(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> TurtleSink.ofTriG(out));
    }
  }

  public static final class RdfXml extends NamedFormat {
    public RdfXml() {
      super(
          "rdfxml",
          List.of("rdf-xml", "rdf/xml", "rdf"),
          List.of("rdf", "owl", "rdfs"),
          List.of("application/rdf+xml"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> RdfXmlReader.of(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> RdfXmlSink.of(out));
    }
  }

  public static final class Csv extends NamedFormat {
    public Csv() {
      super("csv", List.of(), List.of("csv"), List.of("text/csv"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> TableReader.ofCsv(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> TableWriter.ofCsv(out));
    }
  }

  public static final class Tsv extends NamedFormat {
    public Tsv() {
      super("tsv", List.of(), List.of("tsv", "tab"), List.of("text/tab-separated-values"));
    }

    @Override
    public Optional<Parser> parser() {
      return Optional.of((in, source, options) -> TableReader.ofTsv(in, source, options));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> TableWriter.ofTsv(out));
    }
  }

  public static final class GraphMl extends NamedFormat {
    public GraphMl() {
      super("graphml", List.of(), List.of("graphml"), List.of("application/xml"));
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> GraphMlWriter.of(out));
    }
  }

  public static final class Gml extends NamedFormat {
    public Gml() {
      super("gml", List.of(), List.of("gml"), List.of());
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> GmlWriter.of(out));
    }
  }

  public static final class Graphviz extends NamedFormat {
    public Graphviz() {
      super("graphviz", List.of("dot", "gv"), List.of("gv", "dot"), List.of());
    }

    @Override
    public Optional<Serializer> serializer() {
      return Optional.of(out -> GraphvizWriter.of(out));
    }
  }
}
