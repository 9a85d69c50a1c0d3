package io.quadrille.sparql.internal.language;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.QueryException;
import io.quadrille.Update;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.remote.Addresses;
import io.quadrille.sparql.internal.syntax.Data;
import io.quadrille.sparql.internal.syntax.Parsed;
import io.quadrille.sparql.internal.syntax.Step;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Load;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;

/** Runs the operations of an update as one transaction. */
public final class Updates {
  private Updates() {}

  public static Outcome run(Parsed.Update update, GraphView view, QueryOptions options) {
    Graph graph = writable(view, options);
    List<UpdateExpr> operations =
        update.steps().stream()
            .flatMap(
                step ->
                    step instanceof Step.Operation own
                        ? Stream.of(own.expression())
                        : Stream.empty())
            .toList();
    operations.forEach(operation -> Addresses.check(operation, options));
    Allowance allowance = new Allowance(options);
    try (Loads loads = new Loads(allowance)) {
      // Before the transaction, which may run several times, and should not wait for a server.
      operations.stream()
          .filter(Load.class::isInstance)
          .map(Load.class::cast)
          .forEach(loads::fetch);
      Commit commit = graph.update(transaction -> attempt(update, transaction, loads, allowance));
      return new Outcome(0, false, allowance.plans(), Optional.of(commit));
    } catch (AbortedException aborted) {
      throw allowance.restated(aborted);
    }
  }

  private static void attempt(
      Parsed.Update update, Update transaction, Loads loads, Allowance allowance) {
    allowance.plans().clear();
    try (Changes changes = new Changes(transaction, allowance)) {
      for (Step step : update.steps()) {
        allowance.checkpoint();
        if (step instanceof Data data) {
          data.forEach(data.inserts() ? changes::add : changes::removeAsWritten);
        } else if (step instanceof Step.Operation operation) {
          Dataset dataset = operation.dataset() == null ? update.dataset() : operation.dataset();
          if (operation.expression() instanceof Modify modify) {
            new Modification(modify, dataset).apply(changes, allowance);
          } else if (operation.expression() instanceof Load load) {
            loads.forEach(load, changes::add);
          } else {
            new GraphManagement(changes, allowance).apply(operation.expression());
          }
        }
      }
      allowance.checkpoint();
    }
  }

  private static Graph writable(GraphView view, QueryOptions options) {
    if (!options.allowsChanges()) {
      throw new QueryException("This is an update, and changes are not allowed here");
    }
    if (!(view instanceof Graph graph)) {
      throw new QueryException("An update needs a graph, not a snapshot or a transaction of one");
    }
    if (graph.isReadOnly()) {
      throw new QueryException("This is an update, and the store was opened read-only");
    }
    return graph;
  }
}
