package io.quadrille.sparql.internal.limits;

import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.sparql.internal.syntax.Trees;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Estimates of the heap that things take. A value counts in full for each row that holds it. */
public final class Sizes {
  /** A place in a hash table or a tree, with a small key. */
  public static final int ENTRY = 96;

  private static final int VALUE = 96;
  private static final int ROW = 64;

  /** RDF4J's rows have room for every variable and constant of their query. */
  private static final int SLOT = 6;

  private final long emptyRow;

  private Sizes(int slots) {
    this.emptyRow = ROW + ENTRY + (long) SLOT * slots;
  }

  static Sizes inQuery(TupleExpr query) {
    Set<String> names = new HashSet<>();
    for (QueryModelNode node : Trees.nodesOf(query, QueryModelNode.class)) {
      if (node instanceof Var variable) {
        names.add(variable.getName());
      } else if (node instanceof ExtensionElem bind) {
        names.add(bind.getName());
      } else if (node instanceof ProjectionElem selected) {
        names.add(selected.getName());
      } else if (node instanceof BindingSetAssignment values) {
        names.addAll(values.getBindingNames());
      }
    }
    return new Sizes(names.size());
  }

  /** A row with its place in a collection. */
  public long of(BindingSet row) {
    long bytes = emptyRow;
    for (Binding binding : row) {
      bytes += of(binding.getValue());
    }
    return bytes;
  }

  static long of(@Nullable Value value) {
    if (value instanceof Triple triple) {
      return VALUE + of(triple.getSubject()) + of(triple.getPredicate()) + of(triple.getObject());
    }
    if (value instanceof Literal literal && literal.getCoreDatatype() == CoreDatatype.NONE) {
      return ofText(literal.getLabel()) + of(literal.getDatatype());
    }
    if (value instanceof Literal literal && literal.getLanguage().isPresent()) {
      return ofText(literal.getLabel()) + 2L * literal.getLanguage().get().length();
    }
    return value == null ? 0 : ofText(value.stringValue());
  }

  /** A term, a wildcard or nothing. */
  public static long ofSlot(@Nullable Slot slot) {
    return slot instanceof Term term ? ofText(term.text()) : 0;
  }

  private static long ofText(String text) {
    return VALUE + 2L * text.length();
  }
}
