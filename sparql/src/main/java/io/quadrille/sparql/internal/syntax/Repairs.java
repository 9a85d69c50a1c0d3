package io.quadrille.sparql.internal.syntax;

import static java.util.Objects.requireNonNull;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTBASICGRAPHPATTERN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTGRAPHGRAPHPATTERN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTGRAPHPATTERNGROUP;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTINLINEDATA;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTOBJECTLIST;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTPATHALTERNATIVE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTPATHELT;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTPATHSEQUENCE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTPROPERTYLISTPATH;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTSELECT;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTSELECTQUERY;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTreeConstants.JJTWHERECLAUSE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTAskQuery;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTBasicGraphPattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTBindingsClause;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTConstraint;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTConstruct;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTDescribeQuery;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTGraphGraphPattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTGraphPatternGroup;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTInlineData;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTMinusGraphPattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTModify;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTObjectList;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTOperationContainer;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTOptionalGraphPattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathAlternative;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathElt;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathOneInPropertySet;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPathSequence;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPropertyListPath;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTSelect;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTSelectQuery;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTServiceGraphPattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTTriplesSameSubjectPath;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTVar;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTWhereClause;
import org.eclipse.rdf4j.query.parser.sparql.ast.Node;
import org.eclipse.rdf4j.query.parser.sparql.ast.ParseException;
import org.eclipse.rdf4j.query.parser.sparql.ast.SimpleNode;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilder;

/**
 * Rewrites the parts of a syntax tree that RDF4J would give another meaning than the standard does,
 * into forms that mean the same and that it reads right.
 */
final class Repairs {
  private Repairs() {}

  static void apply(ASTOperationContainer tree) throws ParseException {
    if (tree.getOperation() instanceof ASTDescribeQuery describe) {
      inlineValues(describe);
    } else if (tree.getOperation() instanceof ASTAskQuery ask) {
      tree.jjtReplaceChild(ask, withModifiersInside(ask));
    }
    // Without children, a template is taken for the short form, CONSTRUCT WHERE.
    if (tree.getSourceString().toUpperCase(Locale.ROOT).startsWith("CONSTRUCT { }")) {
      append(
          tree.getOperation().jjtGetChild(ASTConstruct.class),
          List.of(new ASTBasicGraphPattern(JJTBASICGRAPHPATTERN)));
    }
    repairBelow(tree);
    if (tree.getOperation() instanceof ASTModify update && readsGraphOfWith(update)) {
      ASTWhereClause where = update.getWhereClause();
      Node graph =
          append(
              new ASTGraphGraphPattern(JJTGRAPHGRAPHPATTERN),
              List.of(update.getWithClause().jjtGetChild(0), where.getGraphPatternGroup()));
      update.jjtReplaceChild(where, where(List.of(graph)));
    }
  }

  /**
   * Whether an update has a WITH and no USING. That is a GRAPH around its pattern, but RDF4J takes
   * it for a dataset, in which no other graph can be named.
   */
  static boolean readsGraphOfWith(ASTModify update) {
    return update.getWithClause() != null
        && update.getWithClause().jjtGetNumChildren() == 1
        && update.getDatasetClauseList().size() == 1;
  }

  private static void repairBelow(Node parent) throws ParseException {
    for (Node child : childrenOf(parent)) {
      // Another server is sent the text of its pattern.
      if (!(child instanceof ASTServiceGraphPattern)) {
        repairBelow(child);
        Node repaired = repaired(child);
        parent.jjtReplaceChild(child, repaired);
        repaired.jjtSetParent(parent);
      }
    }
  }

  private static Node repaired(Node node) throws ParseException {
    if (node instanceof ASTGraphPatternGroup) {
      return append(group(), inOrder(node));
    }
    if (node instanceof ASTOptionalGraphPattern optional) {
      return append(new ASTOptionalGraphPattern(optional.getId()), inOrder(node));
    }
    if (node instanceof ASTPropertyListPath properties && !isOneStep(properties.getVerb())) {
      return oneObjectAtATime(properties);
    }
    if (node instanceof ASTPathElt step && step.isNegatedPropertySet() && step.isInverse()) {
      // The ^ before a ! would be ignored.
      step.setInverse(false);
      step.jjtGetChildren(ASTPathOneInPropertySet.class)
          .forEach(member -> member.setInverse(!member.isInverse()));
    } else if (node instanceof ASTGraphGraphPattern graph && !hasTriples(graph)) {
      requireGraph(graph);
    }
    return node;
  }

  /**
   * The clauses of a group, with its filters last, and a group of their own around those up to each
   * OPTIONAL or MINUS. RDF4J ends the scope of a filter at either, forgets the GRAPH after a MINUS,
   * and puts an OPTIONAL last if it is directly inside another.
   */
  private static List<Node> inOrder(Node group) {
    List<Node> clauses = new ArrayList<>();
    List<Node> filters = new ArrayList<>();
    for (Node child : childrenOf(group)) {
      for (Node clause :
          child instanceof ASTBasicGraphPattern ? childrenOf(child) : List.of(child)) {
        (clause instanceof ASTConstraint ? filters : clauses).add(clause);
        if (clause instanceof ASTOptionalGraphPattern || clause instanceof ASTMinusGraphPattern) {
          clauses = new ArrayList<>(List.of(append(group(), clauses)));
        }
      }
    }
    clauses.addAll(filters);
    return clauses;
  }

  /**
   * RDF4J reads the objects once for each alternative of a path, and has them share the nodes along
   * a sequence. Here each gets the path to itself, in parentheses.
   */
  private static Node oneObjectAtATime(ASTPropertyListPath properties) {
    List<Node> objects = childrenOf(properties.getObjectList());
    Node rest = properties.getNextPropertyList();
    for (int i = objects.size() - 1; i >= 0; i--) {
      Node step = append(new ASTPathElt(JJTPATHELT), List.of(properties.getVerb()));
      Node sequence = append(new ASTPathSequence(JJTPATHSEQUENCE), List.of(step));
      Node path = append(new ASTPathAlternative(JJTPATHALTERNATIVE), List.of(sequence));
      Node object = append(new ASTObjectList(JJTOBJECTLIST), List.of(objects.get(i)));
      rest =
          append(
              new ASTPropertyListPath(JJTPROPERTYLISTPATH),
              rest == null ? List.of(path, object) : List.of(path, object, rest));
    }
    return requireNonNull(rest);
  }

  /** Whether a verb is a variable, or one IRI with at most a modifier. */
  private static boolean isOneStep(Node verb) {
    return !(verb instanceof ASTPathAlternative)
        || (verb.jjtGetNumChildren() == 1
            && verb.jjtGetChild(0).jjtGetNumChildren() == 1
            && verb.jjtGetChild(0).jjtGetChild(0) instanceof ASTPathElt step
            && !step.isNestedPath()
            && !step.isNegatedPropertySet());
  }

  /** RDF4J hands a graph's name down to the triples, so without any it would be ignored. */
  private static void requireGraph(ASTGraphGraphPattern graph) throws ParseException {
    String probe =
        graph.jjtGetChild(0) instanceof ASTVar name
            ? "SELECT DISTINCT ?%1$s { ?%1$s_s ?%1$s_p ?%1$s_o }".formatted(name.getName())
            : "SELECT ?none { ?s ?p ?o } LIMIT 1";
    Node body = graph.jjtGetChild(1);
    ASTSelectQuery select = (ASTSelectQuery) SyntaxTreeBuilder.parseQuery(probe).getQuery();
    Node both = append(append(group(), List.of(select)), childrenOf(body));
    graph.jjtReplaceChild(body, both);
    both.jjtSetParent(graph);
  }

  private static boolean hasTriples(Node node) {
    return node instanceof ASTTriplesSameSubjectPath
        || (!(node instanceof ASTConstraint)
            && childrenOf(node).stream().anyMatch(Repairs::hasTriples));
  }

  /** Those of an ASK would be ignored, or see its first row only. Those of a subquery work. */
  private static Node withModifiersInside(ASTAskQuery ask) {
    List<Node> dataset = List.copyOf(ask.getDatasetClauseList());
    List<Node> rest = childrenOf(ask).stream().filter(part -> !dataset.contains(part)).toList();
    if (rest.size() == 1) {
      return ask;
    }
    SimpleNode select =
        append(new ASTSelectQuery(JJTSELECTQUERY), List.of(new ASTSelect(JJTSELECT)));
    Node where = where(List.of(append(select, rest)));
    return append(append(new ASTAskQuery(ask.getId()), dataset), List.of(where));
  }

  /** The VALUES after a DESCRIBE would be ignored. */
  private static void inlineValues(ASTDescribeQuery describe) {
    ASTBindingsClause values = describe.getBindingsClause();
    if (values == null) {
      return;
    }
    ASTWhereClause where = describe.getWhereClause();
    List<Node> clauses = new ArrayList<>(where == null ? List.of() : childrenOf(where));
    clauses.add(append(new ASTInlineData(JJTINLINEDATA), childrenOf(values)));
    describe.jjtReplaceChild(where == null ? values : where, where(clauses));
  }

  private static Node where(List<Node> clauses) {
    return append(new ASTWhereClause(JJTWHERECLAUSE), List.of(append(group(), clauses)));
  }

  private static SimpleNode group() {
    return new ASTGraphPatternGroup(JJTGRAPHPATTERNGROUP);
  }

  private static SimpleNode append(SimpleNode parent, List<Node> children) {
    for (Node child : children) {
      parent.jjtAppendChild(child);
      child.jjtSetParent(parent);
    }
    return parent;
  }

  private static List<Node> childrenOf(Node parent) {
    return parent.jjtGetNumChildren() == 0
        ? List.of()
        : List.of(((SimpleNode) parent).jjtGetChildren());
  }
}
