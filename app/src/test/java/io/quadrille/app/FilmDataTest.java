package io.quadrille.app;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quadrille.Graph;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.Traversal;
import io.quadrille.app.internal.json.Json;
import io.quadrille.formats.QuadFiles;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Freebase film sample, end to end. Jena and RDF4J give the same totals. */
class FilmDataTest {
  private static final Path DATA = Path.of(System.getProperty("quadrille.data", "absent"));
  private static final Path FILMS = DATA.resolve("30kmoviedata.nq.gz");
  private static final Path PAIRS = DATA.resolve("actor-pairs.tsv");

  private static final Iri NAME = iri("name");
  private static final Iri ACTOR = iri("/film/performance/actor");
  private static final Iri STARRING = iri("/film/film/starring");
  private static final Iri DIRECTOR = iri("/film/film/directed_by");

  private static final QueryLanguage SPARQL = QueryLanguage.named("sparql");

  /** The rows of films, both, co-stars and the join. */
  private static final List<Integer> TOTALS = List.of(35_542, 4_149, 160_241, 155_289);

  private static final String SCRIPT =
      """
      var name = '<name>', actor = '</film/performance/actor>', starring = '</film/film/starring>';
      function filmsOf(x) { return g.V(x).in(name).in(actor).in(starring); }
      var films = 0, both = 0, coStars = 0;
      %s.forEach(function (pair) {
        films += filmsOf(pair[0]).out(name).toArray().length;
        both += filmsOf(pair[0]).intersect(filmsOf(pair[1])).out(name).toArray().length;
        coStars += filmsOf(pair[0]).out(starring).out(actor).out(name).unique().toArray().length;
      });
      g.emit(films);
      g.emit(both);
      g.emit(coStars);
      g.emit(g.V().save('</film/film/directed_by>', 'by').out(starring).out(actor).tagArray().length);
      """;

  @TempDir Path folder;

  @BeforeEach
  void requireTheData() {
    assumeTrue(Files.exists(FILMS) && Files.exists(PAIRS), "The film data is not at " + DATA);
  }

  @Test
  void loadDumpAndDeleteAgree() {
    String db = "lmdb:" + folder.resolve("films");
    assertThat(Run.of("load", "--db", db, FILMS).succeeded().err()).contains("added 471,705 new");
    assertThat(Run.of("load", "--db", db, FILMS).succeeded().err()).contains("added 0 new");
    assertThat(Run.of("stats", "--db", db).out()).startsWith("{\"quads\":471705,\"nodes\":293910,");

    Path dump = folder.resolve("dump.nq");
    assertThat(Run.of("dump", "--db", db, dump).succeeded().err())
        .startsWith("Wrote 471,705 quads");
    assertThat(quadsOf(dump).equals(quadsOf(FILMS))).as("the dump has the same quads").isTrue();

    assertThat(Run.of("delete", "--db", db, FILMS).succeeded().err()).contains("removed 471,705");
    assertThat(Run.of("stats", "--db", db).out()).startsWith("{\"quads\":0,\"nodes\":0,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory:", "lmdb:%s"})
  void traversalsGiveTheKnownTotals(String url) throws IOException {
    try (Graph graph = Graph.open(url.formatted(folder))) {
      graph.load(QuadFiles.read(FILMS));
      int films = 0;
      int both = 0;
      int coStars = 0;
      for (List<String> pair : pairs()) {
        Traversal first = filmsOf(graph, pair.get(0));
        films += first.out(NAME).toList().size();
        both += first.intersect(filmsOf(graph, pair.get(1))).out(NAME).toList().size();
        coStars += first.out(STARRING).out(ACTOR).out(NAME).unique().toList().size();
      }
      int join = graph.v().save(DIRECTOR, "by").out(STARRING).out(ACTOR).rows().toList().size();
      assertThat(List.of(films, both, coStars, join)).isEqualTo(TOTALS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory:", "lmdb:%s"})
  void theQueryCommandGivesTheKnownTotals(String url) throws IOException {
    String script = SCRIPT.formatted(Json.of(pairs()));
    Run run = Run.withInput(script, "query", "--db", url.formatted(folder), "-i", FILMS, "-t", 0);
    assertThat(run.lines()).map(Integer::valueOf).isEqualTo(TOTALS);
  }

  @Test
  void sparqlGivesTheKnownTotals() throws IOException {
    String plays = "?f </film/film/starring>/</film/performance/actor>";
    try (Graph graph = Graph.open("memory:")) {
      graph.load(QuadFiles.read(FILMS));
      int films = 0;
      int both = 0;
      int coStars = 0;
      for (List<String> pair : pairs()) {
        String first = plays + "/<name> " + Json.of(pair.get(0));
        String second = plays + "/<name> " + Json.of(pair.get(1));
        films += rows(graph, "SELECT ?n { " + first + " . ?f <name> ?n }");
        both += rows(graph, "SELECT ?n { " + first + " . " + second + " . ?f <name> ?n }");
        coStars += rows(graph, "SELECT DISTINCT ?n { " + first + " . " + plays + "/<name> ?n }");
      }
      int join = rows(graph, "SELECT ?d ?a { ?f </film/film/directed_by> ?d . " + plays + " ?a }");

      assertThat(List.of(films, both, coStars, join)).isEqualTo(TOTALS);
    }
  }

  private static int rows(Graph graph, String sparql) {
    QueryOptions all = QueryOptions.DEFAULT.withLimit(0).withTimeout(Duration.ZERO);
    return Math.toIntExact(SPARQL.run(graph, sparql, all, row -> {}).results());
  }

  private static Traversal filmsOf(Graph graph, String actor) {
    return graph.v(literal(actor)).in(NAME).in(ACTOR).in(STARRING);
  }

  private static List<List<String>> pairs() throws IOException {
    return Files.readAllLines(PAIRS).stream().map(line -> List.of(line.split("\t", -1))).toList();
  }

  private static Set<Quad> quadsOf(Path file) {
    Set<Quad> quads = new HashSet<>();
    try (QuadSource source = QuadFiles.read(file)) {
      source.forEach(quads::add);
    }
    return quads;
  }
}
