package io.quadrille.sparql.internal.syntax;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.BASE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.BINDINGS;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.EOF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SHA224;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.USING;

import io.quadrille.QueryException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants;

/** The way in to this package. Thread-safe. */
public final class Parser {
  /** The most characters of a text. */
  static final int MAX_LENGTH = 1 << 24;

  private static final Pattern NOT_IN_AN_IRI = Pattern.compile("[\\x00-\\x20<>\"{}|^`\\\\]");
  private static final Recent RECENT = new Recent();

  private Parser() {}

  /** A query or an update, whichever the text is. */
  public static Parsed any(String text) {
    return parse(
        text, Parsed.class, reader -> reader.isUpdate() ? reader.update() : reader.query());
  }

  public static Parsed.Query query(String text) {
    return parse(text, Parsed.Query.class, Reader::query);
  }

  public static Parsed.Update update(String text) {
    return parse(text, Parsed.Update.class, Reader::update);
  }

  /** Whether the text starts as an update does. */
  public static boolean isUpdate(String text) {
    try {
      return new Reader(new Text(text)).isUpdate();
    } catch (Mistake inDeclarations) {
      return false;
    }
  }

  public static boolean isUnfinished(String text) {
    Text source = new Text(text);
    try {
      if (text.length() <= MAX_LENGTH && !new Tokens(source, 0).isAt(EOF)) {
        Reader reader = new Reader(source);
        Parsed unused = reader.isUpdate() ? reader.update() : reader.query();
      }
      return false;
    } catch (Mistake mistake) {
      return mistake.isUnfinished();
    }
  }

  /** The words of RDF4J's grammar, but for those that it knows only to refuse, or as old names. */
  public static List<String> keywords() {
    Stream<String> plain =
        IntStream.rangeClosed(BASE, USING)
            .filter(kind -> kind != SHA224 && kind != BINDINGS)
            .mapToObj(kind -> SyntaxTreeBuilderConstants.tokenImage[kind])
            .filter(image -> image.startsWith("\""))
            .map(image -> image.substring(1, image.length() - 1).toUpperCase(Locale.ROOT));
    return Stream.concat(plain, Stream.of("IRI", "URI", "ISIRI", "ISURI")).sorted().toList();
  }

  /** The dataset of these graphs, whose names may be relative as in a text. */
  public static Dataset dataset(List<String> defaultGraphs, List<String> namedGraphs) {
    SimpleDataset dataset = new SimpleDataset();
    defaultGraphs.forEach(name -> dataset.addDefaultGraph(graph(name)));
    namedGraphs.forEach(name -> dataset.addNamedGraph(graph(name)));
    return dataset;
  }

  private static IRI graph(String name) {
    String problem = "The name of a graph must be an IRI, not " + Text.quote(name);
    if (name.isEmpty() || NOT_IN_AN_IRI.matcher(name).find()) {
      throw new QueryException(problem);
    }
    try {
      return SimpleValueFactory.getInstance().createIRI(Prologue.absolute(name));
    } catch (IllegalArgumentException unfit) {
      throw new QueryException(problem, unfit);
    }
  }

  private static <T extends Parsed> T parse(String text, Class<T> type, Function<Reader, T> read) {
    Parsed known = RECENT.find(text);
    if (type.isInstance(known)) {
      return type.cast(known);
    }
    if (text.length() > MAX_LENGTH) {
      throw new Text("").error(0, "The text has more than " + MAX_LENGTH + " characters");
    }
    Text source = new Text(text);
    try {
      Reader reader = new Reader(source);
      T parsed = read.apply(reader);
      // The protocol has an update of no operations, but to the language that is a mistake.
      if (!(parsed instanceof Parsed.Update update && update.steps().isEmpty())) {
        RECENT.add(text, reader.expandedLength(), parsed);
      }
      return parsed;
    } catch (Mistake mistake) {
      throw mistake.in(source);
    }
  }
}
