package io.quadrille.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SailOrderTest extends SailFixture {
  @Test
  void rowsThatTieByValueAreAllKeptAsTheyAre() {
    update("INSERT DATA { :a :n 1.0, 2, 1, 01, 1e0 }");

    assertThat(texts("SELECT ?x { ?s :n ?x } ORDER BY ?x"))
        .containsExactly("01", "1", "1.0", "1e0", "2");
    assertThat(texts("SELECT DISTINCT ?x { ?s :n ?x } ORDER BY DESC(?x) LIMIT 3"))
        .containsExactly("2", "01", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {":c :n 1 . :b :n 1 . :a :n 1", ":a :n 1 . :b :n 1 . :c :n 1"})
  void aLimitKeepsTheSameRowsAmongTiesInWhateverOrderTheyAreStored(String data) {
    Stream.of(data.split(" \\. ")).forEach(triple -> update("INSERT DATA { " + triple + " }"));

    assertThat(texts("SELECT ?x { ?x :n ?n } ORDER BY ?n LIMIT 2"))
        .containsExactly("urn:test:a", "urn:test:b");
  }

  private List<String> texts(String query) {
    return select(query).stream().map(row -> row.getValue("x").stringValue()).toList();
  }
}
