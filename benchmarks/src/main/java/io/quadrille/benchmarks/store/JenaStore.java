package io.quadrille.benchmarks.store;

import io.quadrille.Direction;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.Question;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecDatasetBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.TDB2;
import org.apache.jena.tdb2.loader.DataLoader;
import org.apache.jena.tdb2.loader.LoaderFactory;
import org.apache.jena.tdb2.sys.TDBInternal;

/** Jena: TDB2, or its general dataset in memory. Queries on labelled data see the union graph. */
final class JenaStore implements Store {
  private static final Var X = Var.alloc("x");
  private static final Var Y = Var.alloc("y");

  private final DatasetGraph dataset;
  private final boolean onDisk;
  private final Map<Question, Query> prepared = new ConcurrentHashMap<>();
  private boolean labelled;

  private JenaStore(DatasetGraph dataset) {
    this.dataset = dataset;
    this.onDisk = TDBInternal.isTDB2(dataset);
    findLabels();
  }

  static Store onDisk(Path directory) {
    return new JenaStore(DatabaseMgr.connectDatasetGraph(directory.toString()));
  }

  static Store inMemory() {
    return new JenaStore(DatasetGraphFactory.create());
  }

  @Override
  public void load(Path file) {
    RDFParser parser =
        RDFParser.source(file)
            .forceLang(Lang.NQUADS)
            .checking(false)
            .labelToNode(LabelToNode.createUseLabelAsGiven())
            .build();
    if (onDisk) {
      DataLoader loader = LoaderFactory.parallelLoader(dataset, (format, values) -> {});
      loader.startBulk();
      parser.parse(loader.stream());
      loader.finishBulk();
    } else {
      Txn.executeWrite(dataset, () -> parser.parse(dataset));
    }
    findLabels();
  }

  @Override
  public long quads() {
    return Txn.calculateRead(dataset, () -> Iter.count(dataset.find()));
  }

  @Override
  public void ask(Question question, Arguments arguments, Rows rows) {
    Query query =
        prepared.computeIfAbsent(question, unused -> QueryFactory.create(question.sparql()));
    Binding bound = BindingFactory.binding(X, node(arguments.x()), Y, node(arguments.y()));
    select(execution().query(query).substitution(bound), rows);
  }

  @Override
  public void askAsText(Question question, Arguments arguments, long serial, Rows rows) {
    select(execution().query(arguments.fill(question.sparql()) + " # " + serial), rows);
  }

  @Override
  public void neighbours(Term node, Direction direction, Rows rows) {
    Txn.executeRead(
        dataset,
        () -> ends(node(node), Node.ANY, direction).forEachRemaining(end -> rows.row(text(end))));
  }

  @Override
  public int distance(Term from, Term to, Iri predicate) {
    Node via = node(predicate);
    TwoEndedSearch.Edges<Node> edges =
        (node, direction, test) -> Iter.anyMatch(ends(node, via, direction), test);
    return Txn.calculateRead(dataset, () -> TwoEndedSearch.distance(node(from), node(to), edges));
  }

  @Override
  public void commit(io.quadrille.Quad quad) {
    Txn.executeWrite(
        dataset,
        () ->
            dataset.add(
                Quad.defaultGraphIRI,
                node(quad.subject()),
                node(quad.predicate()),
                node(quad.object())));
  }

  @Override
  public void close() {
    if (onDisk) {
      TDBInternal.expel(dataset);
    }
  }

  private void findLabels() {
    labelled = Txn.calculateRead(dataset, () -> dataset.listGraphNodes().hasNext());
  }

  private QueryExecDatasetBuilder execution() {
    if (onDisk) {
      return QueryExec.newBuilder().dataset(dataset).set(TDB2.symUnionDefaultGraph, labelled);
    }
    return QueryExec.newBuilder()
        .graph(labelled ? dataset.getUnionGraph() : dataset.getDefaultGraph());
  }

  private void select(QueryExecDatasetBuilder builder, Rows rows) {
    Txn.executeRead(
        dataset,
        () -> {
          try (QueryExec execution = builder.build()) {
            RowSet results = execution.select();
            List<Var> columns = results.getResultVars();
            while (results.hasNext()) {
              Binding row = results.next();
              for (Var column : columns) {
                rows.term(text(row.get(column)));
              }
              rows.endRow();
            }
          }
        });
  }

  private Iterator<Node> ends(Node node, Node predicate, Direction direction) {
    return direction == Direction.OUT
        ? Iter.map(dataset.find(Node.ANY, node, predicate, Node.ANY), Quad::getObject)
        : Iter.map(dataset.find(Node.ANY, Node.ANY, predicate, node), Quad::getSubject);
  }

  private static Node node(Term term) {
    if (!(term instanceof Literal literal)) {
      return term instanceof Iri
          ? NodeFactory.createURI(term.text())
          : NodeFactory.createBlankNode(term.text());
    }
    return literal.language().isEmpty()
        ? NodeFactory.createLiteralDT(
            term.text(), TypeMapper.getInstance().getSafeTypeByName(literal.datatype().text()))
        : NodeFactory.createLiteralLang(term.text(), literal.language());
  }

  private static String text(Node node) {
    if (node.isLiteral()) {
      return node.getLiteralLexicalForm();
    }
    return node.isURI() ? node.getURI() : node.getBlankNodeLabel();
  }
}
