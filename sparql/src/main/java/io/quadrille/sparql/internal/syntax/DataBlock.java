package io.quadrille.sparql.internal.syntax;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.ANON;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.BLANK_NODE_LABEL;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.COMMA;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DECIMAL;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DECIMAL_NEGATIVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DECIMAL_POSITIVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DOT;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DOUBLE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DOUBLE_NEGATIVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DOUBLE_POSITIVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DT_PREFIX;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.FALSE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.GRAPH;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.INTEGER;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.INTEGER_NEGATIVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.INTEGER_POSITIVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.IS_A;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LANGTAG;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LBRACK;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LPAREN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.NIL;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RBRACK;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RPAREN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SEMICOLON;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL1;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL2;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL_LONG1;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL_LONG2;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.TRIPLE_CLOSE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.TRIPLE_OPEN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.TRUE;

import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.sparql.RdfTerms;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLQueries;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;
import org.jspecify.annotations.Nullable;

/**
 * Reads the braces of INSERT DATA or DELETE DATA, and hands over each quad as it is found. RDF4J
 * would join the tokens into one line of TriG first, and so lose the place of a mistake.
 */
final class DataBlock {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Tokens tokens;
  private final Prologue prologue;
  private final Function<Token, Resource> blankNodes;
  private final Consumer<Quad> quads;
  private @Nullable Resource graph;

  /** The function gives the node of a label, or a new one for the token that opens a bracket. */
  DataBlock(
      Tokens tokens,
      Prologue prologue,
      Function<Token, Resource> blankNodes,
      Consumer<Quad> quads) {
    this.tokens = tokens;
    this.prologue = prologue;
    this.blankNodes = blankNodes;
    this.quads = quads;
  }

  void read() {
    tokens.expect(LBRACE, "\"{\"");
    while (!tokens.skip(RBRACE)) {
      if (graph == null && tokens.skip(GRAPH)) {
        graph = iri("the IRI of a graph");
        read();
        graph = null;
        tokens.skip(DOT);
      } else {
        triples();
        if (!tokens.skip(DOT) && !tokens.isAt(RBRACE) && !tokens.isAt(GRAPH)) {
          throw tokens.unexpected("\".\" or \"}\"");
        }
      }
    }
  }

  private void triples() {
    boolean saysSomething = tokens.isAt(LBRACK) || tokens.isAt(LPAREN);
    Resource subject = resource("a subject or \"}\"");
    if (!saysSomething || isAtPredicate()) {
      properties(subject);
    }
  }

  private void properties(Resource subject) {
    boolean more = true;
    while (more) {
      IRI predicate = predicate();
      do {
        add(subject, predicate, object());
      } while (tokens.skip(COMMA));
      more = false;
      while (tokens.skip(SEMICOLON)) {
        more = isAtPredicate();
      }
    }
  }

  private boolean isAtPredicate() {
    return tokens.isAt(IS_A) || Prologue.isIri(tokens.peek());
  }

  private IRI predicate() {
    return tokens.skip(IS_A) ? RDF.TYPE : iri("a predicate");
  }

  private Resource resource(String role) {
    return switch (tokens.peek().kind) {
      case BLANK_NODE_LABEL, ANON -> blankNodes.apply(tokens.take());
      case LBRACK -> described(blankNodes.apply(tokens.take()));
      case LPAREN -> list(tokens.take());
      case TRIPLE_OPEN -> quoted();
      default -> tokens.skip(NIL) ? RDF.NIL : iri(role);
    };
  }

  private Value object() {
    return switch (tokens.peek().kind) {
      case STRING_LITERAL1, STRING_LITERAL2 -> string(1);
      case STRING_LITERAL_LONG1, STRING_LITERAL_LONG2 -> string(3);
      case INTEGER, INTEGER_POSITIVE, INTEGER_NEGATIVE -> number(XSD.INTEGER);
      case DECIMAL, DECIMAL_POSITIVE, DECIMAL_NEGATIVE -> number(XSD.DECIMAL);
      case DOUBLE, DOUBLE_POSITIVE, DOUBLE_NEGATIVE -> number(XSD.DOUBLE);
      case TRUE, FALSE -> VALUES.createLiteral(tokens.take().kind == TRUE);
      default -> resource("an object");
    };
  }

  private Resource described(Resource node) {
    properties(node);
    tokens.expect(RBRACK, "\"]\"");
    return node;
  }

  private Resource list(Token open) {
    Resource head = blankNodes.apply(open);
    for (Resource cell = head; !cell.equals(RDF.NIL); ) {
      add(cell, RDF.FIRST, object());
      Resource rest = tokens.skip(RPAREN) ? RDF.NIL : blankNodes.apply(open);
      add(cell, RDF.REST, rest);
      cell = rest;
    }
    return head;
  }

  private Resource quoted() {
    tokens.take();
    Triple triple = VALUES.createTriple(resource("a subject"), predicate(), object());
    tokens.expect(TRIPLE_CLOSE, "\">>\"");
    return triple;
  }

  private IRI iri(String role) {
    if (!Prologue.isIri(tokens.peek())) {
      throw tokens.unexpected(role);
    }
    Token token = tokens.take();
    return storable(token, () -> VALUES.createIRI(prologue.iri(token)));
  }

  private Value number(IRI datatype) {
    return VALUES.createLiteral(tokens.take().image, datatype);
  }

  private Value string(int quotes) {
    Token token = tokens.take();
    String text =
        SPARQLQueries.unescape(token.image.substring(quotes, token.image.length() - quotes));
    if (tokens.isAt(LANGTAG)) {
      String language = tokens.take().image.substring(1);
      return storable(token, () -> VALUES.createLiteral(text, language));
    }
    IRI datatype = tokens.skip(DT_PREFIX) ? iri("a datatype") : XSD.STRING;
    return storable(token, () -> VALUES.createLiteral(text, datatype));
  }

  private static <V extends Value> V storable(Token token, Supplier<V> make) {
    try {
      V value = make.get();
      RdfTerms.toQuad(VALUES.createStatement(RDF.NIL, RDF.VALUE, value));
      return value;
    } catch (IllegalArgumentException | InvalidDataException unfit) {
      throw new Mistake(token.beginColumn, String.valueOf(unfit.getMessage()));
    }
  }

  private void add(Resource subject, IRI predicate, Value object) {
    quads.accept(RdfTerms.toQuad(VALUES.createStatement(subject, predicate, object, graph)));
  }
}
