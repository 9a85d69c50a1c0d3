package io.quadrille.benchmarks.data;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.BlankNode;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Renamed copies of the Freebase film sample. Each subject and object carries the number of its
 * copy, so copies share only their predicates, and IRIs are made absolute, as the peers need.
 */
public final class Films {
  public static final String QUADS_FILE = "30kmoviedata.nq.gz";
  public static final String PAIRS_FILE = "actor-pairs.tsv";
  public static final int MAX_COPIES = 1000;

  private static final String BASE = "http://films.example/";
  public static final Iri NAME = iri(BASE + "name");
  static final Iri ACTOR = iri(BASE + "film/performance/actor");
  static final Iri STARRING = iri(BASE + "film/film/starring");
  static final Iri DIRECTOR = iri(BASE + "film/film/directed_by");

  /** The N-Quads of a copy, and where in them its number goes. */
  private final byte[] template;

  private final int[] numberOffsets;

  /** Reads the sample in a directory. */
  public Films(Path directory) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    IntStream.Builder offsets = IntStream.builder();
    Consumer<Term> node =
        term -> {
          String spelled = renamed(term, 0).toString();
          int at = term instanceof Literal ? spelled.lastIndexOf(number(0)) : spelled.indexOf('0');
          text.writeBytes(spelled.substring(0, at).getBytes(UTF_8));
          offsets.add(text.size());
          text.writeBytes(spelled.substring(at).getBytes(UTF_8));
        };
    try (QuadSource quads = QuadFiles.read(directory.resolve(QUADS_FILE))) {
      quads.forEach(
          quad -> {
            node.accept(quad.subject());
            text.writeBytes((" " + iri(BASE + path(quad.predicate())) + " ").getBytes(UTF_8));
            node.accept(quad.object());
            text.writeBytes(" .\n".getBytes(UTF_8));
          });
    }
    this.template = text.toByteArray();
    this.numberOffsets = offsets.build().toArray();
  }

  /** The pairs of actors, which take turns among so many copies. */
  public static List<Arguments> pairs(Path directory, int copies) throws IOException {
    Path file = directory.resolve(PAIRS_FILE);
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, ReadOptions.DEFAULT.encodingOf(bytes));
    List<String> lines = text.replaceFirst("^\uFEFF", "").lines().toList();
    List<Arguments> pairs = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      String[] names = lines.get(line).strip().split("\t", -1);
      if (lines.get(line).contains("\uFFFD")) {
        throw new IOException(file + ":" + (line + 1) + ": not Unicode; save the file as UTF-8");
      } else if (names.length == 2) {
        int copy = pairs.size() % copies;
        pairs.add(
            new Arguments(renamed(literal(names[0]), copy), renamed(literal(names[1]), copy)));
      } else if (!lines.get(line).isBlank()) {
        throw new IOException(file + ":" + (line + 1) + ": expected two names with a tab between");
      }
    }
    if (pairs.isEmpty()) {
      throw new IOException(file + " has no pair of names");
    }
    return pairs;
  }

  /** The N-Quads of a range of copies, made as they are read. One stream may be open at a time. */
  @SuppressWarnings("JdkObsolete") // A sequence of streams takes nothing but an enumeration.
  public InputStream copies(int from, int to) {
    Iterator<InputStream> parts = IntStream.range(from, to).mapToObj(this::copy).iterator();
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            return parts.hasNext();
          }

          @Override
          public InputStream nextElement() {
            return parts.next();
          }
        });
  }

  private InputStream copy(int copy) {
    byte[] digits = number(copy).getBytes(UTF_8);
    for (int offset : numberOffsets) {
      System.arraycopy(digits, 0, template, offset, digits.length);
    }
    return new ByteArrayInputStream(template);
  }

  private static Term renamed(Term term, int copy) {
    if (term instanceof Iri) {
      return iri(BASE + number(copy) + "/" + path(term));
    }
    return term instanceof BlankNode
        ? Term.blankNode("c" + number(copy) + "n" + term.text())
        : literal(term.text() + " " + number(copy));
  }

  private static String path(Term relative) {
    return relative.text().substring(relative.text().startsWith("/") ? 1 : 0);
  }

  private static String number(int copy) {
    return Integer.toString(MAX_COPIES + copy).substring(1);
  }
}
