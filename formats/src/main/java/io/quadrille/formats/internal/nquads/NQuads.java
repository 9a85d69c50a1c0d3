package io.quadrille.formats.internal.nquads;

import io.quadrille.format.QuadFormat;
import java.util.List;
import java.util.Optional;

/** N-Quads, with Cayley's dialect unless the reading is strict. */
public final class NQuads implements QuadFormat {
  @Override
  public String name() {
    return "nquads";
  }

  @Override
  public List<String> aliases() {
    return List.of("n-quads", "nq", "nquad", "cquad");
  }

  @Override
  public List<String> extensions() {
    return List.of("nq");
  }

  @Override
  public List<String> mediaTypes() {
    return List.of("application/n-quads");
  }

  @Override
  public Optional<Parser> parser() {
    return Optional.of(StatementReader::ofQuads);
  }

  @Override
  public Optional<TermParser> termParser() {
    return Optional.of(LoneTerm::read);
  }

  @Override
  public Optional<Serializer> serializer() {
    return Optional.of(StatementWriter::ofQuads);
  }
}
