package io.quadrille;

import java.util.List;

/**
 * A way through the graph.
 *
 * @param nodes the nodes from start to target
 * @param quads the quad between each node and the next, as it is stored
 */
public record Route(List<Term> nodes, List<Quad> quads) {
  public Route {
    nodes = List.copyOf(nodes);
    quads = List.copyOf(quads);
  }
}
