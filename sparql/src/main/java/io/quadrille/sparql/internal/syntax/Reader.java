package io.quadrille.sparql.internal.syntax;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.ADD;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.ASK;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.CLEAR;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.CONSTRUCT;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.COPY;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.CREATE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DATA;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DELETE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DESCRIBE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DROP;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.EOF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.INSERT;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LOAD;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.MOVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SELECT;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SEMICOLON;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.WITH;

import io.quadrille.sparql.SparqlOperation.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;

/** Reads one text, once, as a query or as an update. */
final class Reader {
  private final Tokens tokens;
  private final Prologue prologue = new Prologue();
  private final Transcript.Quota quota = new Transcript.Quota();
  private final Map<String, Integer> blankNodeOwners = new HashMap<>();

  Reader(Text text) {
    tokens = new Tokens(text, 0);
  }

  /** Reads no further than the first word after the declarations. */
  boolean isUpdate() {
    prologue.read(tokens);
    return switch (tokens.peek().kind) {
      case INSERT, DELETE, WITH, LOAD, CLEAR, DROP, CREATE, ADD, MOVE, COPY -> true;
      default -> false;
    };
  }

  Parsed.Query query() {
    if (isUpdate()) {
      throw new Mistake(tokens.peek().beginColumn, "Expected a query, but this is an update");
    }
    Form form =
        formOfQuery().orElseThrow(() -> tokens.unexpected("SELECT, ASK, CONSTRUCT or DESCRIBE"));
    Transcript transcript = new Transcript(tokens.take(), tokens, prologue, quota);
    Algebra<TupleExpr> query = transcript.parse(Algebra::ofQuery);
    tokens.expect(EOF, "the end");
    transcript.finish(query.expression());
    return new Parsed.Query(form, query.expression(), query.dataset(), prologue.prefixes());
  }

  Parsed.Update update() {
    List<Step> steps = new ArrayList<>();
    while (isUpdate()) {
      steps.add(step());
      if (!tokens.isAt(EOF)) {
        tokens.expect(SEMICOLON, "\";\" or the end");
      }
    }
    if (formOfQuery().isPresent()) {
      throw new Mistake(tokens.peek().beginColumn, "Expected an update, but this is a query");
    }
    tokens.expect(EOF, "an operation such as INSERT or DELETE");
    return new Parsed.Update(List.copyOf(steps), null);
  }

  long expandedLength() {
    return quota.characters();
  }

  private Optional<Form> formOfQuery() {
    return switch (tokens.peek().kind) {
      case SELECT -> Optional.of(Form.SELECT);
      case ASK -> Optional.of(Form.ASK);
      case CONSTRUCT, DESCRIBE -> Optional.of(Form.GRAPH);
      default -> Optional.empty();
    };
  }

  private Step step() {
    Token first = tokens.take();
    if ((first.kind == INSERT || first.kind == DELETE) && tokens.skip(DATA)) {
      return Data.read(tokens, prologue, first.kind == INSERT, blankNodeOwners);
    }
    Transcript transcript = new Transcript(first, tokens, prologue, quota);
    Algebra<UpdateExpr> operation = transcript.parse(Algebra::ofOperation);
    transcript.finish(operation.expression());
    return new Step.Operation(operation.expression(), operation.dataset());
  }
}
