package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Direction;
import io.quadrille.Query;
import io.quadrille.Route;
import io.quadrille.Term;
import io.quadrille.Via;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code shortestPath}. */
@Covers(Clause.TRAVERSALS)
abstract class RouteSuite extends ExampleSuite {
  private static final Term FOLLOWS = iri("follows");

  @Test
  void theRouteWithTheFewestQuadsWins() {
    assertRoute(
        "ann cy di", "ann follows cy, cy follows di", v("ann").shortestPath(v("di"), FOLLOWS));
    assertRoute("cy di", "cy follows di", v("ann cy").shortestPath(v("ed di"), FOLLOWS));
  }

  @Test
  void aTargetThatCannotBeReachedGivesNoRoute() {
    assertEquals(List.of(), v("di").shortestPath(v("ann")).toList());
    assertEquals(List.of(), v("nobody").shortestPath(v("nobody")).toList());
    assertEquals(0, v("ann").shortestPath(v("ed"), FOLLOWS).count());
  }

  @Test
  void aStartThatIsATargetGivesARouteWithoutQuads() {
    assertRoute("ed", "", v("ann ed").shortestPath(v("bo ed")));
  }

  @Test
  void quadsThatAreCrossedBackwardsComeAsTheyAreStored() {
    assertRoute(
        "di cy bo",
        "cy follows di, bo follows cy",
        v("di").shortestPath(v("bo"), Via.of(FOLLOWS), Direction.IN));
    assertRoute(
        "di cy ed",
        "cy follows di, cy knows ed",
        v("di").shortestPath(v("ed"), Via.any(), Direction.BOTH));
  }

  @Test
  void aRouteKeepsToTheLabelContext() {
    assertRoute(
        "ann bo cy",
        "ann knows bo work, bo knows cy work",
        v("ann").labelContext(iri("work")).shortestPath(v("cy")));
  }

  @Test
  void tiesGoToTheLeastNodesAndThenTheLeastQuads() {
    add("s p 10, 10 p a, a p t, s p 9, 9 q z, 9 p z, z p t");
    assertRoute("s 9 z t", "s p 9, 9 p z, z p t", v("s").shortestPath(v("t")));
    assertRoute("ann bo", "ann knows bo home", v("ann").shortestPath(v("bo"), iri("knows")));
  }

  private static void assertRoute(String nodes, String quads, Query<Route> search) {
    assertEquals(List.of(new Route(terms(nodes), quads(quads))), search.toList());
  }
}
