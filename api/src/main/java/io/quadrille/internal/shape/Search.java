package io.quadrille.internal.shape;

import java.util.List;

/** A search for the shortest route, from both of its ends. */
public record Search(Symbols symbols, End source, End target) {
  /**
   * One end of a search.
   *
   * @param nodes the nodes at this end, in {@code node}
   * @param hop one hop from the frontier towards the other end
   * @param reached where the hop arrives
   * @param quad the four positions of the quad that the hop crosses
   */
  public record End(
      Shape nodes, Var node, Shape.Frontier frontier, Shape hop, Var reached, List<Var> quad) {}
}
