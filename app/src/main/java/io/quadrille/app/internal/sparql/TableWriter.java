package io.quadrille.app.internal.sparql;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import io.quadrille.BlankNode;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes solutions as CSV or TSV, with no cell that a spreadsheet would run. RDF4J's writers of
 * these respell numbers, and let an odd IRI break its row.
 */
abstract class TableWriter extends AbstractTupleQueryResultHandler {
  /** What starts a formula, in its wide forms too, or may stand before one. */
  private static final Pattern FORMULA =
      Pattern.compile("[\\s\\p{Z}\\p{Cntrl}]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20]");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  final Writer out;
  private List<String> variables = List.of();

  private TableWriter(Writer out) {
    this.out = out;
  }

  abstract String heading(String variable);

  abstract String cell(Term term);

  /** A variable that is not bound has a null. */
  abstract void writeRow(List<@Nullable String> cells) throws IOException;

  @Override
  public final void startQueryResult(List<String> names) {
    variables = names;
    addRow(this::heading);
  }

  @Override
  public final void handleSolution(BindingSet solution) {
    addRow(
        variable -> {
          Value value = solution.getValue(variable);
          return value == null ? null : cell(SentValues.term(value));
        });
  }

  @Override
  public final void endQueryResult() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void addRow(Function<String, @Nullable String> cellOf) {
    List<@Nullable String> cells = new ArrayList<>();
    variables.forEach(variable -> cells.add(cellOf.apply(variable)));
    try {
      writeRow(cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A negative number is not one, but text that looks like it would lose its spelling. */
  private static boolean looksLikeFormula(Term term) {
    return FORMULA.matcher(term.text()).lookingAt()
        && !(term instanceof Literal literal
            && !literal.isPlain()
            && literal.language().isEmpty()
            && NUMBER.matcher(term.text()).matches());
  }

  /** As in the format {@code csv}, a formula gets quotes that are a part of its cell. */
  static final class Csv extends TableWriter {
    private final CsvWriter table;

    Csv(Writer out) {
      super(out);
      this.table =
          CsvWriter.builder().quoteStrategy(QuoteStrategies.EMPTY).bufferSize(0).build(out);
    }

    @Override
    String heading(String variable) {
      return variable;
    }

    @Override
    String cell(Term term) {
      if (term instanceof BlankNode) {
        return term.toString();
      }
      return looksLikeFormula(term) ? '"' + term.text() + '"' : term.text();
    }

    @Override
    void writeRow(List<@Nullable String> cells) {
      table.writeRecord(cells);
    }
  }

  /** Every term comes back exactly. A formula's first character is written as an escape. */
  static final class Tsv extends TableWriter {
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d++");

    Tsv(Writer out) {
      super(out);
    }

    @Override
    String heading(String variable) {
      return "?" + variable;
    }

    @Override
    String cell(Term term) {
      String spelled = term.toString();
      if (!(term instanceof Literal literal)) {
        return spelled;
      }
      if (literal.datatype().equals(Vocabulary.XSD_INTEGER)
          && INTEGER.matcher(term.text()).matches()) {
        return term.text();
      }
      char first = spelled.charAt(1);
      return looksLikeFormula(term) && first != '\\'
          ? "\"\\u%04X%s".formatted((int) first, spelled.substring(2))
          : spelled;
    }

    @Override
    void writeRow(List<@Nullable String> cells) throws IOException {
      for (int i = 0; i < cells.size(); i++) {
        out.write(i == 0 ? "" : "\t");
        out.write(Objects.toString(cells.get(i), ""));
      }
      out.write('\n');
    }
  }
}
