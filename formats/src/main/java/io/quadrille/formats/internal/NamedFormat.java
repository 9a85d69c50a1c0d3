package io.quadrille.formats.internal;

import io.quadrille.format.QuadFormat;
import java.util.List;
import java.util.Optional;

/** The names of a format, which cannot be read unless it says so. */
abstract class NamedFormat implements QuadFormat {
  private final String name;
  private final List<String> aliases;
  private final List<String> extensions;
  private final List<String> mediaTypes;

  NamedFormat(String name, List<String> aliases, List<String> extensions, List<String> mediaTypes) {
    this.name = name;
    this.aliases = aliases;
    this.extensions = extensions;
    this.mediaTypes = mediaTypes;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> aliases() {
    return aliases;
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  @Override
  public List<String> mediaTypes() {
    return mediaTypes;
  }

  @Override
  public Optional<Parser> parser() {
    return Optional.empty();
  }
}
