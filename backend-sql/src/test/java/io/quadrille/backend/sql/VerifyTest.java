package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Salvage;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.Hash;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stores that another program has written to, or whose file is damaged. */
class VerifyTest {
  private static final Term LONG = literal("long".repeat(1000));
  private static final List<Quad> QUADS =
      List.of(
          Quad.of(iri("a"), iri("p"), literal(7)),
          Quad.of(iri("a"), iri("p"), literal(0.1)),
          Quad.of(iri("a"), iri("q"), LONG),
          Quad.of(iri("b"), iri("q"), literal(Instant.ofEpochSecond(-2, 5)), literal(true)));

  @TempDir Path directory;
  private Database database;
  private StoreConfig store;

  private void fill(Database chosen, List<Quad> quads) {
    database = chosen;
    store = chosen.newStore(directory);
    try (Graph graph = Graph.open(store)) {
      graph.load(QuadSource.of(quads));
      assertThat(graph.verify().problems()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void wrongCountsAndValuesAreNamed(Database chosen) {
    fill(chosen, QUADS);
    run("update #nodes set refs = 9 where hash = " + key(iri("a")));
    run("update #nodes set value_int = 8 where hash = " + key(literal(7)));
    run(
        "insert into #nodes (hash, refs, text_start, term) values (%s, 1, 2, %s)"
            .formatted(key(iri("z")), bytes("017a")));
    run("update #meta set quad_count = 5");
    run("update #quads set horizon = 4 where subject_hash = " + key(iri("b")));
    assertThat(problems())
        .contains(
            "The node <a> counts 9 references, not 3",
            "The node " + literal(7) + " has typed columns that are not its value's",
            "The node <z> is in no quad",
            named("The table #meta counts 9 nodes, not 10"),
            named("The table #meta counts 5 quads, not 4"),
            "A quad was added by version 4, but the store is at 1");
  }

  @ParameterizedTest
  @EnumSource
  void missingAndAlteredTermsAreNamed(Database chosen) {
    fill(chosen, QUADS);
    run("delete from #nodes where hash = " + key(iri("q")));
    run("update #nodes set term = " + bytes("0178") + " where hash = " + key(LONG));
    run("update #nodes set term = " + bytes("63") + " where hash = " + key(iri("b")));
    assertThat(problems())
        .contains(
            "The node " + Hash.of(iri("q")) + " is missing, and has 2 references",
            "The node <x> is stored under another term's hash, " + Hash.of(LONG),
            "The bytes of the node " + Hash.of(iri("b")) + " are not those of a term");
  }

  @ParameterizedTest
  @EnumSource
  void aDroppedIndexIsNamed(Database chosen) {
    fill(chosen, QUADS);
    run("drop index #quads_ospl" + (chosen == Database.MYSQL ? " on #quads" : ""));
    assertThat(problems()).contains(named("The index #quads_ospl is missing"));
  }

  @Test
  void anIndexThatMissedAQuadIsNamed() throws SQLException {
    fill(Database.SQLITE, QUADS);
    String index =
        "create index #quads_posl on #quads (predicate_hash, object_hash, subject_hash, label_hash)";
    run("drop index #quads_posl");
    run(index + " where subject_hash = " + key(iri("a")));
    try (Connection connection = Database.dataSource(store).getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("pragma writable_schema = on");
      statement.execute(
          named("update sqlite_master set sql = '" + index + "' where name = '#quads_posl'"));
    }
    assertThat(problems())
        .contains(
            named("The database reports: wrong @ of entries in index #quads_posl")
                .replace('@', '#'),
            named("The index #quads_posl, with 3 quads, differs from the primary key, with 4"),
            "Looking up the predicate <q> gives 1 quad, but a full scan gives 2");
  }

  @ParameterizedTest
  @EnumSource
  void salvagePassesOverTheQuadsOfAMissingTerm(Database chosen) {
    fill(chosen, QUADS);
    run("delete from #nodes where hash = " + key(literal(7)));
    try (Salvage salvage = Salvage.of(store)) {
      assertThat(salvage.quads().toList()).containsExactlyInAnyOrderElementsOf(QUADS.subList(1, 4));
      assertThat(salvage.lost()).hasValue(1);
      assertThat(salvage.problems()).singleElement().asString().contains("missing node");
    }
  }

  @Test
  void aLostPageOfTheTableIsReportedAndSalvagedFromTheIndexes() throws IOException {
    List<Quad> quads =
        IntStream.range(0, 400).mapToObj(i -> Quad.of(iri("s" + i), iri("p"), literal(i))).toList();
    fill(Database.SQLITE, quads);
    long offset =
        ((Number)
                run("select pgoffset from dbstat where name = '#quads' and pagetype = 'leaf'")
                    .get(3)
                    .get(0))
            .longValue();
    try (RandomAccessFile file = new RandomAccessFile(store.location(), "rw")) {
      file.seek(offset);
      file.write(new byte[4096]);
    }
    assertThat(problems()).anyMatch(problem -> problem.contains("malformed"));
    try (Salvage salvage = Salvage.of(store)) {
      assertThat(Set.copyOf(salvage.quads().toList())).isEqualTo(Set.copyOf(quads));
      assertThat(salvage.lost()).hasValue(0);
    }
  }

  private List<String> problems() {
    try (Graph graph = Graph.open(store.withMode(StoreConfig.Mode.READ_ONLY))) {
      return graph.verify().problems();
    }
  }

  private List<List<Object>> run(String sql) {
    return Database.run(store, sql);
  }

  private String named(String text) {
    return text.replace("#", Database.prefix(store));
  }

  private String key(Term term) {
    return bytes(Hash.of(term).toString());
  }

  private String bytes(String hex) {
    return (database == Database.POSTGRESQL ? "'\\x" : "x'") + hex + "'";
  }
}
