package io.quadrille.formats;

import static io.quadrille.Term.blankNode;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.BlankNode;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** One format, and the options to read it with, for texts in memory. */
record Format(QuadFormat format, ReadOptions options) {
  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

  static Format named(String name) {
    return new Format(QuadFormat.named(name), ReadOptions.DEFAULT);
  }

  /** The names of the formats that can be read. */
  static Stream<String> readable() {
    return QuadFormat.installed().stream()
        .filter(f -> f.parser().isPresent())
        .map(QuadFormat::name);
  }

  /** Quads from N-Quads, in which the IRIs {@code <rdf:x>} are written out. */
  static List<Quad> quads(String nquads) {
    return Reading.read(nquads.replace("<rdf:", "<" + RDF));
  }

  /** The quads with their blank nodes named 0, 1 and so on, in the order they appear. */
  static List<Quad> renumbered(List<Quad> quads) {
    Map<Term, Term> names = new HashMap<>();
    return quads.stream()
        .map(
            quad ->
                quad.terms().stream()
                    .map(
                        term ->
                            term instanceof BlankNode
                                ? names.computeIfAbsent(term, node -> blankNode("" + names.size()))
                                : term)
                    .toList())
        .map(t -> new Quad(t.get(0), t.get(1), t.get(2), t.size() > 3 ? t.get(3) : null))
        .toList();
  }

  /** The warnings that are logged while the action runs. */
  static List<String> warningsOf(Runnable action) {
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger(QuadFiles.class.getName());
    logger.setFilter(entry -> !warnings.add(entry.getMessage()));
    try {
      action.run();
    } finally {
      logger.setFilter(null);
    }
    return warnings;
  }

  Format with(ReadOptions other) {
    return new Format(format, other);
  }

  List<Quad> read(String text) {
    return read(text.getBytes(UTF_8));
  }

  List<Quad> read(byte[] bytes) {
    return read(new ByteArrayInputStream(bytes));
  }

  List<Quad> read(InputStream in) {
    return Reading.drain(QuadFiles.read(in, "data", options.withFormat(format)));
  }

  /** The message of the error that reading gives. */
  String error(String text) {
    return error(text.getBytes(UTF_8));
  }

  String error(byte[] bytes) {
    return assertThrows(SyntaxException.class, () -> read(bytes)).getMessage();
  }

  Term term(byte[] bytes) {
    return format.termParser().orElseThrow().read(bytes, "data");
  }

  byte[] write(List<Quad> quads, List<String> losses) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    QuadFiles.write(Cursor.of(quads.iterator()), out, format, losses::add);
    return out.toByteArray();
  }

  /** Writes quads that the format holds without loss. */
  byte[] write(List<Quad> quads) {
    List<String> losses = new ArrayList<>();
    byte[] bytes = write(quads, losses);
    // Ours reads these back, and most tests have relative predicates.
    losses.removeIf(loss -> loss.contains("that other JSON-LD readers will drop"));
    assertThat(losses).isEmpty();
    return bytes;
  }

  String text(String nquads) {
    return new String(write(quads(nquads)), UTF_8);
  }
}
