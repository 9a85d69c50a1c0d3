package io.quadrille.sparql.internal.syntax;

import java.util.Map;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.parser.sparql.BaseDeclProcessor;
import org.eclipse.rdf4j.query.parser.sparql.BlankNodeVarProcessor;
import org.eclipse.rdf4j.query.parser.sparql.DatasetDeclProcessor;
import org.eclipse.rdf4j.query.parser.sparql.PrefixDeclProcessor;
import org.eclipse.rdf4j.query.parser.sparql.StringEscapesProcessor;
import org.eclipse.rdf4j.query.parser.sparql.TupleExprBuilder;
import org.eclipse.rdf4j.query.parser.sparql.UpdateExprBuilder;
import org.eclipse.rdf4j.query.parser.sparql.WildcardProjectionProcessor;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTModify;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTOperationContainer;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTQueryContainer;
import org.eclipse.rdf4j.query.parser.sparql.ast.ParseException;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilder;
import org.eclipse.rdf4j.query.parser.sparql.ast.TokenMgrError;
import org.eclipse.rdf4j.query.parser.sparql.ast.VisitorException;
import org.jspecify.annotations.Nullable;

/** What RDF4J makes of a transcript, with {@link Repairs} between its grammar and its algebra. */
record Algebra<T extends QueryModelNode>(T expression, @Nullable Dataset dataset) {
  static Algebra<TupleExpr> ofQuery(String line) {
    try {
      ASTQueryContainer tree = SyntaxTreeBuilder.parseQuery(line);
      TupleExpr query =
          (TupleExpr) build(tree, new TupleExprBuilder(SimpleValueFactory.getInstance()));
      return new Algebra<>(new QueryRoot(query), DatasetDeclProcessor.process(tree));
    } catch (ParseException | TokenMgrError | VisitorException mistake) {
      throw new MalformedQueryException(mistake.getMessage(), mistake);
    }
  }

  static Algebra<UpdateExpr> ofOperation(String line) {
    try {
      ASTOperationContainer tree =
          SyntaxTreeBuilder.parseUpdateSequence(line).getUpdateContainers().get(0);
      UpdateExpr operation =
          (UpdateExpr) build(tree, new UpdateExprBuilder(SimpleValueFactory.getInstance()));
      Dataset dataset = DatasetDeclProcessor.process(tree);
      if (tree.getOperation() instanceof ASTModify update && Repairs.readsGraphOfWith(update)) {
        SimpleDataset whole = new SimpleDataset();
        whole.setDefaultInsertGraph(dataset.getDefaultInsertGraph());
        dataset = whole;
      }
      return new Algebra<>(operation, dataset);
    } catch (ParseException | TokenMgrError | VisitorException mistake) {
      throw new MalformedQueryException(mistake.getMessage(), mistake);
    }
  }

  @SuppressWarnings("deprecation") // RDF4J's own parser has no other way to expand SELECT *.
  private static Object build(ASTOperationContainer tree, TupleExprBuilder builder)
      throws ParseException, VisitorException {
    StringEscapesProcessor.process(tree);
    BaseDeclProcessor.process(tree, null);
    PrefixDeclProcessor.process(tree, Map.of());
    WildcardProjectionProcessor.process(tree);
    BlankNodeVarProcessor.process(tree);
    Repairs.apply(tree);
    return tree.getOperation().jjtAccept(builder, null);
  }
}
