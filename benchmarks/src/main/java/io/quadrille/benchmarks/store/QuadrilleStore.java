package io.quadrille.benchmarks.store;

import io.quadrille.Direction;
import io.quadrille.Graph;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.Route;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.Question;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Quadrille, with every option at its default. */
public final class QuadrilleStore implements Store {
  private static final QueryOptions ALL_RESULTS = QueryOptions.DEFAULT.withLimit(0);

  private final Graph graph;
  private final QueryLanguage gizmo = QueryLanguage.named("gizmo");

  public QuadrilleStore(String url) {
    this.graph = Graph.open(url);
  }

  Graph graph() {
    return graph;
  }

  @Override
  public void load(Path file) {
    graph.load(QuadFiles.read(file));
  }

  public void load(InputStream nquads) {
    graph.load(QuadFiles.read(nquads, "stream.nq", ReadOptions.DEFAULT));
  }

  @Override
  public long quads() {
    return graph.stats().quads();
  }

  @Override
  public void ask(Question question, Arguments arguments, Rows rows) {
    question.traversal().apply(graph, arguments).forEach(result -> hand(result, rows));
  }

  @Override
  public void askAsText(Question question, Arguments arguments, long serial, Rows rows) {
    String text = arguments.fill(question.gizmo()) + " // " + serial;
    gizmo.run(
        graph, text, ALL_RESULTS, row -> rows.row(String.valueOf(((Map<?, ?>) row).get(Row.NODE))));
  }

  @Override
  public void neighbours(Term node, Direction direction, Rows rows) {
    Traversal start = graph.v(node);
    (direction == Direction.OUT ? start.out() : start.in())
        .forEach(other -> rows.row(other.text()));
  }

  @Override
  public int distance(Term from, Term to, Iri predicate) {
    Optional<Route> route = graph.v(from).shortestPath(graph.v(to), predicate).first();
    return route.map(found -> found.quads().size()).orElse(-1);
  }

  @Override
  public void commit(Quad quad) {
    graph.add(quad);
  }

  @Override
  public void close() {
    graph.close();
  }

  private static void hand(Object result, Rows rows) {
    if (result instanceof Row row) {
      rows.term(row.get(Question.FIRST_OF_TWO).text());
      rows.row(row.get(Row.NODE).text());
    } else {
      rows.row(((Term) result).text());
    }
  }
}
