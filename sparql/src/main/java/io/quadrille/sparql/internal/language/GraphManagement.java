package io.quadrille.sparql.internal.language;

import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.QueryException;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.spi.support.Messages;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.algebra.Add;
import org.eclipse.rdf4j.query.algebra.Clear;
import org.eclipse.rdf4j.query.algebra.Copy;
import org.eclipse.rdf4j.query.algebra.Create;
import org.eclipse.rdf4j.query.algebra.Move;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.jspecify.annotations.Nullable;

/**
 * The operations on whole graphs. A graph exists while a quad has its label, and DEFAULT is the
 * quads that have none. A graph that is missing is therefore an empty one, and no error.
 */
record GraphManagement(Changes changes, Allowance allowance) {
  void apply(UpdateExpr operation) {
    if (operation instanceof Clear clear) {
      clear(clear);
    } else if (operation instanceof Create create) {
      create(create);
    } else if (operation instanceof Add add) {
      transfer(add, label(add.getSourceGraph()), label(add.getDestinationGraph()));
    } else if (operation instanceof Copy copy) {
      transfer(copy, label(copy.getSourceGraph()), label(copy.getDestinationGraph()));
    } else if (operation instanceof Move move) {
      transfer(move, label(move.getSourceGraph()), label(move.getDestinationGraph()));
    } else {
      throw new QueryException("This operation is not supported: " + operation.getSignature());
    }
  }

  private void clear(Clear clear) {
    if (clear.getGraph() != null || clear.getScope() == StatementPattern.Scope.DEFAULT_CONTEXTS) {
      changes.removeMatching(labelled(label(clear.getGraph())));
    } else if (clear.getScope() == StatementPattern.Scope.NAMED_CONTEXTS) {
      allowance
          .limited(changes.view().quads(QuadPattern.ALL))
          .forEach(
              quad -> {
                if (quad.label() != null) {
                  changes.remove(quad);
                }
              });
    } else {
      changes.removeMatching(QuadPattern.ALL);
    }
  }

  private void create(Create create) {
    Slot label = label(create.getGraph());
    if (!create.isSilent()
        && label instanceof Term name
        && allowance.limited(changes.view().quads(labelled(name))).first().isPresent()) {
      throw new QueryException("The graph " + Messages.abbreviate(name) + " exists already");
    }
  }

  private void transfer(UpdateExpr operation, Slot source, Slot target) {
    if (source.equals(target)) {
      return;
    }
    Term label = target instanceof Term name ? name : null;
    try (GraphSnapshot before = changes.view().snapshot()) {
      if (!(operation instanceof Add)) {
        changes.removeMatching(labelled(target));
      }
      allowance
          .limited(before.quads(labelled(source)))
          .forEach(
              quad ->
                  changes.add(new Quad(quad.subject(), quad.predicate(), quad.object(), label)));
    }
    if (operation instanceof Move) {
      changes.removeMatching(labelled(source));
    }
  }

  private static QuadPattern labelled(Slot label) {
    return QuadPattern.of(Wildcard.ANY, Wildcard.ANY, Wildcard.ANY, label);
  }

  private static Slot label(@Nullable ValueConstant graph) {
    if (graph == null || graph.getValue().equals(RDF4J.NIL)) {
      return Wildcard.NO_LABEL;
    }
    return RdfTerms.toTerm(graph.getValue())
        .orElseThrow(() -> new QueryException("No graph can be named <" + graph.getValue() + ">"));
  }
}
