package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.spi.support.Hash;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Format 1 is kept for good. These rows are as docs/sql.md describes them, and must not change. */
class FormatTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void theTablesHoldWhatTheFormatSays(Database database) {
    StoreConfig store = database.newStore(directory);
    Term time = literal(Instant.ofEpochSecond(-2, 5));
    Term tenth = literal("0.1", iri(Vocabulary.XSD + "decimal"));
    long before = System.currentTimeMillis();
    try (Graph graph = Graph.open(store)) {
      graph.add(Quad.of(iri("a"), iri("a"), literal(7)));
      graph.add(new Quad(time, literal(true), literal("é", "fr"), tenth));
    }
    assertThat(Database.run(store, "select * from #meta")).hasToString("[[1, 1, 2, 2, 6]]");

    String a = "e3254ea61c09ead5a01d3bf07e946a561c6c2cd1";
    String seven = Hash.of(literal(7)).toString();
    List<Object> quad = Database.run(store, "select * from #quads where horizon = 1").get(0);
    assertThat(quad.subList(0, 5)).hasToString("[" + a + ", " + a + ", " + seven + ", , 1]");
    assertThat((Long) quad.get(5)).isBetween(before, System.currentTimeMillis());

    assertThat(node(store, iri("a"))).isEqualTo("2 - - - - - - 2 0161");
    assertThat(node(store, literal("é", "fr"))).isEqualTo("1 - - - - - - 5 04026672c3a9");
    assertThat(node(store, literal(7))).isEqualTo("1 7 7.0 0 - - - - 0507696e746567657237");
    assertThat(node(store, tenth)).startsWith("1 - 0.09999999999999999 1 - - - - 05");
    assertThat(node(store, literal(true))).startsWith("1 - - - 1 - - - 05");
    assertThat(node(store, time)).startsWith("1 - - - - -2 5 - 05");
  }

  /** The columns after the hash, with a dash for null and digits for booleans. */
  private static String node(StoreConfig store, Term term) {
    return Database.run(store, "select * from #nodes").stream()
        .filter(row -> row.get(0).equals(Hash.of(term).toString()))
        .flatMap(row -> row.stream().skip(1))
        .map(
            value ->
                value instanceof Boolean truth ? (truth ? "1" : "0") : Objects.toString(value, "-"))
        .collect(Collectors.joining(" "));
  }
}
