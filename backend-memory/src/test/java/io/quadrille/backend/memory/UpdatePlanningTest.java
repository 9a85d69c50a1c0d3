package io.quadrille.backend.memory;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Traversal;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** An update's queries are planned with this store's statistics, which keeps its reads narrow. */
class UpdatePlanningTest {
  private static final Term TYPE = iri("type");
  private static final Term PERSON = iri("Person");
  private static final Term EMAIL = iri("email");

  @Test
  void findingOnePersonDoesNotReadEveryPerson() {
    assertThat(attempts(all -> all.has(TYPE, PERSON).has(EMAIL, literal("7")))).isEqualTo(1);
    assertThat(attempts(all -> all.has(EMAIL, literal("7")).has(TYPE, PERSON))).isEqualTo(1);
  }

  /** How often an update runs if an unrelated person is added during its first attempt. */
  private static int attempts(UnaryOperator<Traversal> find) {
    try (Graph graph = Graph.open("memory:")) {
      graph.write(
          tx -> {
            for (int i = 0; i < 2000; i++) {
              tx.add(Quad.of(iri("n" + i), TYPE, PERSON));
              tx.add(Quad.of(iri("n" + i), EMAIL, literal(Integer.toString(i))));
            }
          });
      AtomicInteger attempts = new AtomicInteger();
      graph.update(
          tx -> {
            assertThat(find.apply(tx.v()).toList()).containsExactly(iri("n7"));
            tx.set(iri("n7"), iri("seen"), literal("today"));
            if (attempts.incrementAndGet() == 1) {
              graph.add(Quad.of(iri("newcomer"), TYPE, PERSON));
            }
          });
      return attempts.get();
    }
  }
}
