package io.quadrille.internal.value;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The schema.org datatypes of Cayley's files, which come both in full and with a prefix. */
final class SchemaOrg {
  private SchemaOrg() {}

  static Set<String> spellings(String... localNames) {
    return Stream.of(localNames)
        .flatMap(name -> Stream.of("http://schema.org/" + name, "schema:" + name))
        .collect(Collectors.toUnmodifiableSet());
  }
}
