package io.quadrille.sparql.internal.language;

import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.language.ResultStyle;
import io.quadrille.sparql.RdfTerms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.jspecify.annotations.Nullable;

/** Turns RDF4J's results into those of a query language, with terms as they are stored. */
record PlainResults(ResultStyle style, Consumer<@Nullable Object> results) {
  QueryResultHandler ofSolutions() {
    return new AbstractTupleQueryResultHandler() {
      private List<String> variables = List.of();

      @Override
      public void startQueryResult(List<String> names) {
        variables = names;
      }

      @Override
      public void handleSolution(BindingSet solution) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (String variable : variables) {
          Value value = solution.getValue(variable);
          if (value != null) {
            row.put(variable, resultOf(value));
          }
        }
        results.accept(row);
      }

      @Override
      public void handleBoolean(boolean answer) {
        results.accept(answer);
      }
    };
  }

  RDFHandler ofStatements() {
    return new AbstractRDFHandler() {
      @Override
      public void handleStatement(Statement statement) {
        Map<String, Object> triple = new LinkedHashMap<>();
        triple.put("subject", resultOf(statement.getSubject()));
        triple.put("predicate", resultOf(statement.getPredicate()));
        triple.put("object", resultOf(statement.getObject()));
        results.accept(triple);
      }
    };
  }

  private Object resultOf(Value value) {
    Optional<Term> term = RdfTerms.toTerm(value);
    try {
      return style.resultOf(term.orElseGet(() -> asWritten(value)));
    } catch (IllegalArgumentException unfit) {
      throw new QueryException("A result is not a valid term: " + unfit.getMessage(), unfit);
    }
  }

  /** A query can compute what no store holds, such as an IRI of the reserved scheme. */
  private static Term asWritten(Value value) {
    if (value instanceof org.eclipse.rdf4j.model.Literal literal) {
      return literal
          .getLanguage()
          .map(language -> Term.literal(literal.getLabel(), language))
          .orElseGet(
              () ->
                  Term.literal(literal.getLabel(), Term.iri(literal.getDatatype().stringValue())));
    }
    return Term.iri(value.stringValue());
  }
}
