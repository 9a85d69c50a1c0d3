package io.quadrille.sparql.internal.syntax;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.BLANK_NODE_LABEL;

import io.quadrille.Quad;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;

/**
 * INSERT DATA or DELETE DATA. Its quads are not held, but read from the text again for each run,
 * which also gives it new blank nodes.
 */
public final class Data implements Step {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Text text;
  private final Prologue prologue;
  private final int offset;
  private final boolean inserts;

  private Data(Text text, Prologue prologue, int offset, boolean inserts) {
    this.text = text;
    this.prologue = prologue;
    this.offset = offset;
    this.inserts = inserts;
  }

  /**
   * Checks the block that comes next.
   *
   * @param owners the offset of the block that has each blank node label so far
   */
  static Data read(Tokens tokens, Prologue prologue, boolean inserts, Map<String, Integer> owners) {
    int offset = tokens.peek().beginColumn;
    Function<Token, Resource> blankNodes =
        token -> {
          if (!inserts) {
            throw new Mistake(token.beginColumn, "DELETE DATA cannot have blank nodes");
          }
          if (token.kind == BLANK_NODE_LABEL
              && owners.computeIfAbsent(token.image, unused -> offset) != offset) {
            throw new Mistake(
                token.beginColumn, Text.quote(token.image) + " is used by an earlier operation");
          }
          return VALUES.createBNode("any");
        };
    new DataBlock(tokens, prologue, blankNodes, quad -> {}).read();
    return new Data(tokens.text(), prologue, offset, inserts);
  }

  public boolean inserts() {
    return inserts;
  }

  public void forEach(Consumer<Quad> action) {
    String scope = VALUES.createBNode().getID() + "_";
    Function<Token, Resource> blankNodes =
        token ->
            token.kind == BLANK_NODE_LABEL
                ? VALUES.createBNode(scope + token.image.substring("_:".length()))
                : VALUES.createBNode();
    new DataBlock(new Tokens(text, offset), prologue, blankNodes, action).read();
  }
}
