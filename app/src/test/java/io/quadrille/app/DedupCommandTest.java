package io.quadrille.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ConflictException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.app.internal.store.Deduplication;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DedupCommandTest {
  @TempDir Path db;

  @Test
  void quadsThatPointAtADuplicateMoveToTheNodeThatStays() {
    load(
        """
        _:b <rdf:type> <City> .
        _:b <name> "Oslo" .
        _:a <name> "Oslo" .
        _:a <rdf:type> <City> .
        _:c <rdf:type> <City> .
        _:c <name> "Oslo" <elsewhere> .
        _:untyped <name> "Oslo" .
        <ann> <in> _:b <g> .
        <bo> <in> _:a .
        <bo> <in> _:b .
        """);
    assertThat(Run.of("dedup", "-d", db, "--type", "City").succeeded().err())
        .isEqualTo("Merged away 1 duplicate among 3 nodes: removed 4 quads, added 1 quad.\n");
    assertThat(Run.of("dump", "-d", db).lines())
        .containsExactlyInAnyOrder(
            "_:a <rdf:type> <City> .",
            "_:a <name> \"Oslo\" .",
            "_:c <rdf:type> <City> .",
            "_:c <name> \"Oslo\" <elsewhere> .",
            "_:untyped <name> \"Oslo\" .",
            "<ann> <in> _:a <g> .",
            "<bo> <in> _:a .");
    assertThat(Run.of("stats", "-d", db).out()).contains("\"version\":2,");
  }

  @Test
  void duplicatesThatPointAtDuplicatesLeaveNothingBehind() {
    load("<a> <is> <T> .\n<b> <is> <T> .\n<a> <p> <b> .\n<b> <p> <b> .");
    Run.of("dedup", "-d", db, "--pred", "is", "--type", "<T>").succeeded();
    assertThat(Run.of("dump", "-d", db).lines())
        .containsExactlyInAnyOrder("<a> <is> <T> .", "<a> <p> <a> .");
  }

  @Test
  void aTypeThatNoNodeHasIsSaidSo() {
    load("<a> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <T> .");
    assertThat(Run.of("dedup", "-d", db, "--type", "T").succeeded().err())
        .contains("No node has <rdf:type> <T>", "--pred http://www.w3.org/1999/");
    Run.of("dedup", "-d", db).assertFailed(2, "--type");
    Run.of("dedup", "-d", db.resolve("absent"), "--type", "T").assertFailed(1, "There is no store");
  }

  @Test
  void aWriterThatGetsInBetweenMakesItChangeNothing() {
    Term is = Term.iri("is");
    Term type = Term.iri("T");
    try (Graph graph = Graph.open("memory:")) {
      graph.add(Quad.of(Term.iri("a"), is, type), Quad.of(Term.iri("b"), is, type));
      InvocationHandler overtaken =
          (proxy, method, arguments) -> {
            if (method.getName().equals("write")) {
              graph.add(Quad.of(Term.iri("b"), is, Term.iri("different")));
            }
            try {
              return method.invoke(graph, arguments);
            } catch (InvocationTargetException e) {
              throw e.getCause();
            }
          };
      Graph shared =
          (Graph)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(), new Class<?>[] {Graph.class}, overtaken);
      assertThatThrownBy(() -> Deduplication.run(shared, is, type))
          .isInstanceOf(ConflictException.class);
      assertThat(graph.stats().quads()).isEqualTo(3);
    }
  }

  private void load(String quads) {
    Run.withInput(quads, "load", "-d", db, "-").succeeded();
  }
}
