package io.quadrille.app.internal.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.resultio.QueryResultWriter;
import org.eclipse.rdf4j.rio.helpers.BasicWriterSettings;

/** Guards one of RDF4J's writers, which would write any character, to the ruin of the document. */
final class CheckedWriter extends AbstractTupleQueryResultHandler {
  private final QueryResultWriter writer;
  private final String format;
  private final IntPredicate holds;
  private List<String> variables = List.of();

  private CheckedWriter(QueryResultWriter writer, String format, IntPredicate holds) {
    writer.getWriterConfig().set(BasicWriterSettings.PRETTY_PRINT, false);
    this.writer = writer;
    this.format = format;
    this.holds = holds;
  }

  static CheckedWriter ofJson(QueryResultWriter writer) {
    return new CheckedWriter(writer, "JSON", c -> true);
  }

  static CheckedWriter ofXml(QueryResultWriter writer) {
    return new CheckedWriter(
        writer,
        "XML",
        c -> c < ' ' ? c == '\t' || c == '\n' || c == '\r' : c != 0xFFFE && c != 0xFFFF);
  }

  @Override
  public void handleBoolean(boolean answer) {
    writer.handleBoolean(answer);
  }

  @Override
  public void startQueryResult(List<String> names) {
    variables = names;
    writer.startQueryResult(names);
  }

  @Override
  public void handleSolution(BindingSet solution) {
    List<String> bound = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (String variable : variables) {
      Value value = solution.getValue(variable);
      if (value != null) {
        bound.add(variable);
        values.add(checked(variable, SentValues.withoutTriple(value)));
      }
    }
    writer.handleSolution(new ListBindingSet(bound, values));
  }

  @Override
  public void endQueryResult() {
    writer.endQueryResult();
  }

  private Value checked(String variable, Value value) {
    check(variable, value.stringValue());
    if (value instanceof Literal literal) {
      check(variable, literal.getDatatype().stringValue());
      literal.getLanguage().ifPresent(language -> check(variable, language));
    }
    return value;
  }

  private void check(String variable, String text) {
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      if (Character.getType(c) == Character.SURROGATE) {
        throw SentValues.unfit("?" + variable + " has an unpaired surrogate");
      }
      if (!holds.test(c)) {
        throw new UnfitAnswerException(
            "A value of ?%s has the character U+%04X, which %s cannot hold; accept another format"
                .formatted(variable, c, format));
      }
      at += Character.charCount(c);
    }
  }
}
