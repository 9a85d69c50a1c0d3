package io.quadrille.formats.internal.nquads;

import io.quadrille.format.QuadFormat;
import java.util.List;
import java.util.Optional;

/** N-Triples. Cayley writes labels into such files, so only a strict reading refuses them. */
public final class NTriples implements QuadFormat {
  @Override
  public String name() {
    return "ntriples";
  }

  @Override
  public List<String> aliases() {
    return List.of("n-triples", "nt");
  }

  @Override
  public List<String> extensions() {
    return List.of("nt");
  }

  @Override
  public List<String> mediaTypes() {
    return List.of("application/n-triples");
  }

  @Override
  public Optional<Parser> parser() {
    return Optional.of(StatementReader::ofTriples);
  }

  @Override
  public Optional<TermParser> termParser() {
    return Optional.of(LoneTerm::read);
  }

  @Override
  public Optional<Serializer> serializer() {
    return Optional.of(StatementWriter::ofTriples);
  }
}
