package io.quadrille.sparql.internal.sail;

import io.quadrille.sparql.internal.eval.Templates;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.ConvertingIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;

/**
 * A template's {@code GRAPH ?g} does nothing if {@code ?g} names no graph. RDF4J would instead
 * insert into the default graph, and delete from every graph. So such a variable is given an IRI
 * that stands for no term: it matches nothing, and a statement that has it is not added.
 */
final class MissingGraphs {
  private static final IRI NONE = SimpleValueFactory.getInstance().createIRI("quadrille:no-graph");

  private MissingGraphs() {}

  /** The bindings are those that the update was given, which RDF4J adds to each solution. */
  static CloseableIteration<BindingSet> mark(
      Modify update, BindingSet given, CloseableIteration<BindingSet> solutions) {
    List<String> graphs =
        Templates.patternsOf(update)
            .map(StatementPattern::getContextVar)
            .filter(graph -> graph != null && !graph.hasValue())
            .map(Var::getName)
            .filter(name -> !(given.getValue(name) instanceof Resource))
            .toList();
    return new ConvertingIteration<BindingSet, BindingSet>(solutions) {
      @Override
      protected BindingSet convert(BindingSet solution) {
        BindingSet marked = solution;
        for (String name : graphs) {
          if (!(marked.getValue(name) instanceof Resource)) {
            QueryBindingSet copy = new QueryBindingSet(marked);
            copy.setBinding(name, NONE);
            marked = copy;
          }
        }
        return marked;
      }
    };
  }

  /** Only the mark itself counts. The same IRI from a user is refused, like others of its kind. */
  @SuppressWarnings("ReferenceEquality")
  static boolean isMarked(Statement statement) {
    return statement.getContext() == NONE
        || statement.getSubject() == NONE
        || statement.getPredicate() == NONE
        || statement.getObject() == NONE;
  }
}
