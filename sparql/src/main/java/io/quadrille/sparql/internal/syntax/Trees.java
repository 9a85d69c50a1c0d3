package io.quadrille.sparql.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;

/** Walks RDF4J's expressions without recursion. */
public final class Trees {
  /** What RDF4J's recursion takes on a thread with a usual stack, with room to spare. */
  static final int MAX_DEPTH = 500;

  private Trees() {}

  /** The nodes of a type, from the top down. */
  public static <T> List<T> nodesOf(QueryModelNode root, Class<T> type) {
    List<T> found = new ArrayList<>();
    for (List<QueryModelNode> level = List.of(root); !level.isEmpty(); level = below(level)) {
      level.stream().filter(type::isInstance).map(type::cast).forEach(found::add);
    }
    return found;
  }

  static boolean fits(QueryModelNode root) {
    List<QueryModelNode> level = List.of(root);
    for (int depth = 0; depth < MAX_DEPTH && !level.isEmpty(); depth++) {
      level = below(level);
    }
    return level.isEmpty();
  }

  private static List<QueryModelNode> below(List<QueryModelNode> level) {
    List<QueryModelNode> children = new ArrayList<>();
    AbstractQueryModelVisitor<RuntimeException> collector =
        new AbstractQueryModelVisitor<>() {
          @Override
          protected void meetNode(QueryModelNode child) {
            children.add(child);
          }
        };
    level.forEach(node -> node.visitChildren(collector));
    return children;
  }
}
