package io.quadrille.sparql.internal.language;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.QueryException;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.QuadrilleSail;
import io.quadrille.sparql.internal.sail.Connection;
import io.quadrille.sparql.internal.syntax.Parsed;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.sail.helpers.SailUpdateExecutor;
import org.eclipse.rdf4j.rio.ParserConfig;

/** Runs the operations of an update as one transaction. */
public final class Updates {
  private Updates() {}

  public static Outcome run(Parsed.Update update, GraphView view, QueryOptions options) {
    if (!options.allowsChanges() || !(view instanceof Graph graph)) {
      throw new QueryException("This is an update, and changes are not allowed here");
    }
    QuadrilleSail sail = new QuadrilleSail(graph);
    Commit commit =
        graph.update(
            transaction -> {
              try (Connection connection = (Connection) sail.getConnection()) {
                connection.beginWithin(transaction);
                SailUpdateExecutor executor =
                    new SailUpdateExecutor(connection, sail.getValueFactory(), new ParserConfig());
                for (Parsed.Step step : update.steps()) {
                  executor.executeUpdate(
                      step.expression().clone(),
                      step.dataset() == null ? new SimpleDataset() : step.dataset(),
                      EmptyBindingSet.getInstance(),
                      false,
                      0);
                }
                connection.commit();
              } catch (IOException | RDF4JException e) {
                throw new QueryException(String.valueOf(e.getMessage()), e);
              }
            });
    return new Outcome(0, false, List.of(), Optional.of(commit));
  }
}
