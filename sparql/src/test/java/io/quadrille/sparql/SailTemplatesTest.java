package io.quadrille.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SailTemplatesTest extends SailFixture {
  private static final Quad PLAIN = quad("a", "p", "b");
  private static final Quad LABELLED = Quad.of(term("a"), term("p"), term("b"), term("g"));

  @BeforeEach
  void addOneTripleTwice() {
    graph.add(PLAIN, LABELLED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "BIND('text' AS ?g)"})
  void aGraphVariableThatNamesNoGraphChangesNothing(String binding) {
    update(
        "DELETE { GRAPH ?g { ?s :p ?o } } INSERT { GRAPH ?g { ?s :q ?o } ?s :r ?o }"
            + (" WHERE { ?s :p ?o " + binding + " }"));

    assertThat(stored()).containsExactlyInAnyOrder(PLAIN, LABELLED, quad("a", "r", "b"));
  }

  @Test
  void aGraphVariableMayBeGivenAsABinding() {
    org.eclipse.rdf4j.query.Update update =
        connection.prepareUpdate(PREFIX + "DELETE { GRAPH ?g { ?s :p ?o } } WHERE { ?s :p ?o }");
    update.setBinding("g", value("g"));
    update.execute();

    assertThat(stored()).containsExactly(PLAIN);
  }
}
