package io.quadrille.examples;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Term;

/** Stores three quads in memory and follows them. Needs {@code quadrille-backend-memory}. */
public final class HelloWorld {
  private HelloWorld() {}

  public static void main(String[] args) {
    try (Graph graph = Graph.open("memory:")) {
      graph.add(
          Quad.of(iri("ann"), iri("follows"), iri("bo")),
          Quad.of(iri("bo"), iri("follows"), iri("cy")),
          Quad.of(iri("cy"), iri("says"), literal("Hello, world!")));

      for (Term words :
          graph.v(iri("ann")).out(iri("follows")).out(iri("follows")).out(iri("says")).toList()) {
        System.out.println(words.text());
      }
    }
  }
}
