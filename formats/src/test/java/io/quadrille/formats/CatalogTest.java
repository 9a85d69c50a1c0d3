package io.quadrille.formats;

import static io.quadrille.formats.Reading.LENIENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ConfigurationException;
import io.quadrille.SyntaxException;
import io.quadrille.format.QuadFormat;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogTest {
  @ParameterizedTest
  @CsvSource({
    "nquads, nq, application/n-quads, read term",
    "ntriples, nt, application/n-triples, read term",
    "json, json, application/json, read term",
    "json-stream, '', application/x-json-stream, read",
    "jsonld, jsonld, application/ld+json, read",
    "pquads, pq, application/x-protobuf application/octet-stream, read term binary",
    "graphml, graphml, application/xml, ''",
    "gml, gml, '', ''",
    "graphviz, gv dot, '', ''",
    "turtle, ttl, text/turtle application/x-turtle, read",
    "trig, trig, application/trig application/x-trig, read",
    "rdfxml, rdf owl rdfs, application/rdf+xml, read",
    "csv, csv, text/csv, read",
    "tsv, tsv tab, text/tab-separated-values, read"
  })
  void eachFormatHasItsNamesAndUses(String name, String extensions, String types, String uses) {
    QuadFormat format = QuadFormat.named(name);
    assertThat(String.join(" ", format.extensions())).isEqualTo(extensions);
    assertThat(String.join(" ", format.mediaTypes())).isEqualTo(types);
    assertThat(format.serializer()).isPresent();
    assertThat(format.parser().isPresent()).isEqualTo(uses.contains("read"));
    assertThat(format.termParser().isPresent()).isEqualTo(uses.contains("term"));
    assertThat(format.isBinary()).isEqualTo(uses.contains("binary"));
    for (String extension : format.extensions()) {
      assertThat(QuadFiles.formatOf("a." + extension + ".gz").name()).isEqualTo(name);
    }
  }

  @Test
  void anExportCannotBeRead() {
    assertThatThrownBy(() -> QuadFiles.read(InputStream.nullInputStream(), "a.gml", LENIENT))
        .isInstanceOf(ConfigurationException.class)
        .hasMessage("The format gml cannot be read");
  }

  @Test
  void formatsAreListedWithoutTheirLibraries() throws Exception {
    URL[] ours = {codeOf(QuadFormat.class), codeOf(QuadFiles.class)};
    try (URLClassLoader loader = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
      Class<?> type = loader.loadClass(QuadFormat.class.getName());
      int halves = 0;
      for (Object format : ServiceLoader.load(type, loader)) {
        for (String half : List.of("parser", "serializer")) {
          halves += ((Optional<?>) type.getMethod(half).invoke(format)).isPresent() ? 1 : 0;
        }
      }
      assertThat(halves).isEqualTo(11 + 14);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"<a>|<a>", "' \n_:b\r\n'|_:b", "ann|\"ann\"", "\"x\\n\"@SV|\"x\\n\"@sv"})
  void nQuadsReadsATermAlone(String text, String term) {
    assertThat(Format.named("nquads").term(text.getBytes(UTF_8))).hasToString(term);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n", "# x", "<a> <b>", "<a>\n<b>", "<a> .", "\"x"})
  void nQuadsRefusesAnythingButOneTerm(String text) {
    assertThatThrownBy(() -> Format.named("nquads").term(text.getBytes(UTF_8)))
        .isInstanceOf(SyntaxException.class);
  }

  private static URL codeOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
