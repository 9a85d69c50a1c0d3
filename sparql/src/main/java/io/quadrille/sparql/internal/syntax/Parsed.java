package io.quadrille.sparql.internal.syntax;

import io.quadrille.QueryException;
import io.quadrille.sparql.SparqlOperation.Form;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.jspecify.annotations.Nullable;

/** What a text means. Threads share it, so its expressions are copied before they are run. */
public sealed interface Parsed {
  Form form();

  /** This on a dataset that was given apart from the text. */
  Parsed on(Dataset given);

  /** A query, with the prefixes that its text declares. */
  record Query(
      Form form, TupleExpr expression, @Nullable Dataset dataset, Map<String, String> prefixes)
      implements Parsed {
    @Override
    public Query on(Dataset given) {
      return new Query(form, expression, given, prefixes);
    }
  }

  /** The operations of an update, in order, and the dataset of those that name none. */
  record Update(List<Step> steps, @Nullable Dataset dataset) implements Parsed {
    @Override
    public Form form() {
      return Form.UPDATE;
    }

    @Override
    public Update on(Dataset given) {
      if (steps.stream()
          .anyMatch(step -> step instanceof Step.Operation own && own.dataset() != null)) {
        throw new QueryException(
            "An update with USING or WITH cannot also be given using-graph-uri or"
                + " using-named-graph-uri");
      }
      return new Update(steps, given);
    }
  }
}
