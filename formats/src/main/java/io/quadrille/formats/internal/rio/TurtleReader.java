package io.quadrille.formats.internal.rio;

import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Document;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.turtle.TurtleParserSettings;
import org.eclipse.rdf4j.rio.turtle.TurtleUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads Turtle and TriG.
 *
 * <p>The top level of the grammar is ours. Rio's, for TriG, takes {@code base:x} for a directive,
 * does not look for the final dot, and lets a statement inherit the subject of the one before.
 */
public final class TurtleReader extends TurtleTerms {
  private static final int LONGEST_KEYWORD = "@prefix".length();
  private static final int PREFIX_OVERHEAD = 64;

  private final boolean takesGraphs;
  private final Map<String, String> namespaces = new HashMap<>();
  private int depth;
  // The size of the prefixes, and of the terms that nested objects will return to.
  private long held;

  private TurtleReader(TextInput text, ReadOptions options, Document document, boolean graphs) {
    super(text, options, document);
    this.takesGraphs = graphs;
    set(TurtleParserSettings.ACCEPT_TURTLESTAR, false);
  }

  public static QuadSource ofTurtle(InputStream in, String source, ReadOptions options) {
    return of(new TextInput(in, source, options), options, /* graphs= */ false);
  }

  public static QuadSource ofTriG(InputStream in, String source, ReadOptions options) {
    return of(new TextInput(in, source, options), options, /* graphs= */ true);
  }

  private static QuadSource of(TextInput text, ReadOptions options, boolean graphs) {
    return new Document(
        text,
        options,
        document -> {
          TurtleReader reader = new TurtleReader(text, options, document, graphs);
          RioParsing.run(reader, text, "", document, reader::place);
        });
  }

  @Override
  protected void parseStatement() throws IOException {
    text.startPiece("the directive", offset());
    subject = null;
    setContext(null);
    String keyword = readKeyword();
    if (keyword.startsWith("@")) {
      parseDirective(keyword);
      expect('.');
    } else if (keyword.equals("graph")) {
      skipWSC();
      parseBlock(parseName());
    } else if (!keyword.isEmpty()) {
      parseDirective(keyword);
    } else if (peekCodePoint() == '{') {
      parseBlock(null);
    } else {
      parseTriplesOrBlock();
    }
  }

  @Override
  protected void parseObject() throws IOException {
    long returnedTo = length(subject) + length(predicate);
    if (++depth > Limits.DEPTH) {
      throw error(Limits.TOO_DEEP);
    }
    int c = peekCodePoint();
    boolean nests = c == '[' || c == '(';
    hold(nests ? returnedTo : 0);
    text.startPiece("the term", offset());
    super.parseObject();
    hold(nests ? -returnedTo : 0);
    depth--;
  }

  @Override
  protected void parseAnnotation() {
    readCodePoint();
    throw error("expected '.', ';' or ',' but found '{'");
  }

  @Override
  protected void setNamespace(String prefix, String namespace) {
    document.charge(namespace.length());
    String old = namespaces.put(prefix, namespace);
    hold(namespace.length() + (old == null ? prefix.length() + PREFIX_OVERHEAD : -old.length()));
  }

  @Override
  protected String getNamespace(String prefix) {
    String namespace = namespaces.get(prefix);
    if (namespace == null) {
      throw error("the prefix '" + Wording.excerpt(prefix) + ":' is not declared");
    }
    return namespace;
  }

  /** Reads the word that starts a directive or a graph. If there is none, it reads nothing. */
  private String readKeyword() {
    StringBuilder read = new StringBuilder();
    int c = readCodePoint();
    while (read.length() < LONGEST_KEYWORD && (c == '@' || TurtleUtil.isLanguageStartChar(c))) {
      read.append((char) c);
      c = readCodePoint();
    }
    unread(c);
    String word = read.toString();
    if (word.startsWith("@")) {
      return word;
    }
    String keyword = word.toLowerCase(Locale.ROOT);
    if (!TurtleUtil.isNameChar(c)
        && (keyword.equals("prefix") || keyword.equals("base") || keyword.equals("graph"))) {
      return keyword;
    }
    unread(word);
    return "";
  }

  private void parseTriplesOrBlock() throws IOException {
    if (peekCodePoint() == '(' || atPropertyList()) {
      parseTriples();
    } else {
      Resource name = parseName();
      if (skipWSC() == '{') {
        parseBlock(name);
        return;
      }
      subject = name;
      parsePredicateObjectList();
    }
    expect('.');
  }

  /** Whether a bracket opens here that is not closed at once. */
  private boolean atPropertyList() throws IOException {
    if (peekCodePoint() != '[') {
      return false;
    }
    readCodePoint();
    boolean filled = skipWSC() != ']';
    unread('[');
    return filled;
  }

  /** Reads what may be either a subject or the name of a graph. */
  private Resource parseName() throws IOException {
    if (peekCodePoint() == '[') {
      readCodePoint();
      expect(']');
      return createNode();
    }
    Place start = text.place(offset());
    if (parseValue() instanceof Resource name) {
      return name;
    }
    throw text.error(start, "a literal cannot be a subject or the name of a graph");
  }

  private void parseBlock(@Nullable Resource graph) throws IOException {
    expect('{');
    if (!takesGraphs) {
      throw error("Turtle has no graphs; if this is TriG, name that format");
    }
    setContext(graph);
    while (skipWSC() != '}') {
      parseTriples();
      if (skipWSC() != '}') {
        expect('.');
      }
    }
    readCodePoint();
  }

  private void expect(char wanted) throws IOException {
    skipWSC();
    verifyCharacterOrFail(readCodePoint(), String.valueOf(wanted));
  }

  private void hold(long size) {
    held += size;
    if (held > options.maxLineBytes()) {
      throw error(Limits.tooLong("the sum of the prefixes and open terms", options.maxLineBytes()));
    }
  }

  private static long length(@Nullable Value value) {
    return value == null ? 0 : value.stringValue().length();
  }
}
