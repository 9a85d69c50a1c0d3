package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Quads with the system label are ordinary to a backend, and hidden above it unless named. */
@Covers(Clause.SYSTEM_LABEL)
abstract class SystemLabelSuite extends Suite {
  private static final String SYSTEM = "a p hidden SYSTEM, a secret b SYSTEM";

  @BeforeEach
  final void addBothKinds() {
    add("a p b, " + SYSTEM);
  }

  @Test
  void theSpiHidesNothing() {
    assertKeeps("a p b, " + SYSTEM);
  }

  @Test
  void theyStayOutOfMatchesNodesAndCounts() {
    assertEquals(quads("a p b"), graph().quads(QuadPattern.ALL).toList());
    assertEquals(new Stats(1, 3, version()), graph().stats());
    assertSameBag(terms("a p b"), graph().v().toList(), "nodes");
    assertEquals(3, graph().v().count());
    assertEquals(terms("b"), graph().v(iri("a")).out().toList());
    assertEquals(terms("p"), graph().v(iri("a")).outPredicates().toList());
    assertEquals(0, graph().v(iri("hidden")).count());
    assertEquals(0, graph().v(iri("a")).labels().count());
    assertEquals(0, graph().match(pattern("* * * ?label")).count());
  }

  @Test
  void namingTheLabelShowsThemAndTheirNodes() {
    assertSameBag(quads(SYSTEM), graph().quads(pattern("* * * SYSTEM")).toList(), "named");
    assertTrue(graph().contains(quad("a secret b SYSTEM")));
    assertEquals(terms("a"), graph().v(iri("hidden")).labelContext(SYSTEM_LABEL).in().toList());
    assertEquals(2, graph().match(pattern("?x * * SYSTEM"), pattern("?x p *")).count());
  }

  @Test
  void removalsSpareThemUnlessTheLabelIsNamed() {
    assertChanged(
        0, 1, graph().write(tx -> tx.removeNode(iri("a")).removeMatching(QuadPattern.ALL)));
    assertHolds(SYSTEM);
    assertEquals(new Stats(0, 0, version()), graph().stats());
    assertChanged(0, 2, graph().write(tx -> tx.removeMatching(pattern("* * * SYSTEM"))));
    assertHolds("");
  }

  @Test
  void anExportGivesThemFirst() {
    List<Quad> exported = graph().export().toList();
    assertSameBag(quads(SYSTEM), exported.subList(0, 2), "the first two");
    assertEquals(quads("a p b"), exported.subList(2, exported.size()));
  }
}
