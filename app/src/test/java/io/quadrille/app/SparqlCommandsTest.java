package io.quadrille.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.app.internal.http.Server;
import io.quadrille.app.internal.http.ServerSettings;
import io.quadrille.formats.QuadFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SPARQL in {@code query} and {@code repl}. */
class SparqlCommandsTest {
  private static final Path SOCIAL = Path.of("../examples/data/social.nq");
  private static final String INSERT = "INSERT DATA { <a> <p> <b>, 'c' }";
  private static final String FRIENDS =
      "SELECT ?who ?age { <ann> <follows> ?who . ?who <age> ?age } ORDER BY ?age";

  @TempDir Path folder;

  @Test
  void aRowIsAnObjectOrALineOfATable() {
    assertThat(Run.of("query", "--lang", "sparql", "-i", SOCIAL, FRIENDS).lines())
        .containsExactly("{\"who\":\"<bo>\",\"age\":27}", "{\"who\":\"<cy>\",\"age\":41}");
    assertThat(Run.onTerminal("query", "--lang", "sparql", "-i", SOCIAL, FRIENDS).lines())
        .containsExactly("who   age", "----  ---", "<bo>  27", "<cy>  41");
  }

  @Test
  void aColumnKeepsItsPlaceThoughTheFirstRowLacksIt() {
    String query = "SELECT ?a ?b ?c { VALUES (?a ?b ?c) { (1 UNDEF 3) (4 5 6) } }";

    assertThat(Run.onTerminal("query", "--lang", "sparql", query).lines())
        .containsExactly("a  b  c", "-  -  -", "1     3", "4  5  6");
  }

  @Test
  void anUpdateIsKeptAndSaysWhatChanged() {
    Path db = folder.resolve("db");

    assertThat(Run.of("query", "--lang", "sparql", "--db", db, INSERT))
        .isEqualTo(new Run(0, "", "Added 2 quads and removed 0 quads.\n"));
    assertThat(Run.withInput(INSERT, "query", "--lang", "sparql", "--db", db))
        .isEqualTo(new Run(0, "", "Nothing changed.\n"));
    assertThat(Run.of("dump", "--db", db).lines())
        .containsExactlyInAnyOrder("<a> <p> <b> .", "<a> <p> \"c\" .");
  }

  @Test
  void readOnlyRefusesAnUpdateBeforeAnythingHappens() {
    Path db = folder.resolve("db");

    Run.of("query", "--lang", "sparql", "--read_only", "--db", db, "-i", SOCIAL, INSERT)
        .assertFailed(1, "The store is read-only");
    Run.of("query", "--lang", "sparql", "--read_only", INSERT).assertFailed(1, "read-only");
    assertThat(db).doesNotExist();

    Run repl =
        Run.withInput(
            "CLEAR ALL\nASK { <ann> ?p ?o }",
            "repl",
            "--lang",
            "sparql",
            "--read_only",
            "-i",
            SOCIAL);
    assertThat(repl.err()).isEqualTo("Error: The store is read-only\n");
    assertThat(repl.out()).startsWith("true\n");
  }

  @Test
  void sparqlInAnotherLanguageIsPointedOut() {
    Run.of("query", FRIENDS).assertFailed(2, "add --lang sparql");
    Run.of("query", "--lang", "graphql", INSERT).assertFailed(2, "add --lang sparql");
    Run.of("query", "delete a b").assertFailed(1, "query:1:");
  }

  @Test
  void askingForThePlanOfAnUpdateDoesNotRunIt() {
    Path db = folder.resolve("db");

    Run.of("query", "--lang", "sparql", "--explain", "--db", db, INSERT)
        .assertFailed(2, "An update cannot be explained");
    assertThat(db).doesNotExist();
  }

  @Test
  void anUpdateOfALoadedFileSaysThatItIsNotKept() {
    for (String flag : List.of("--load", "--dbpath")) {
      assertThat(Run.of("query", "--lang", "sparql", flag, SOCIAL, INSERT).succeeded().err())
          .contains("Added 2 quads", "nothing is kept, and no file is changed");
    }
  }

  @Test
  void aPipedEntryGoesOnAfterItCouldHaveEnded() {
    String entries =
        """
        PREFIX : <http://e/#>
        INSERT DATA { :a :p 1, 2 } ;

        insert data { :b :p 3, '''}
        ASK \\'''' }
        SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o FILTER isNumeric(?o) }
        GROUP BY ?s

        # The fewest first.
        ORDER BY ?n
        LIMIT 1
        DESCRIBE ?s
        WHERE { ?s ?p 4 }
        exit
        ASK {}
        """;

    Run run = Run.withInput(entries.replace("\n", "\r\n"), "repl", "--lang", "sparql");

    assertThat(run.err()).endsWith("--db.\nAdded 4 quads and removed 0 quads.\n");
    assertThat(run.lines())
        .filteredOn(line -> line.matches("[{t].*"))
        .containsExactly("{\"s\":\"<http://e/#b>\",\"n\":1}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WITH undeclared:graph\nDELETE { ?s ?p ?o } WHERE { ?s ?p ?o }",
        "WIHT <graph>\nDELETE { ?s ?p ?o } WHERE { ?s ?p ?o }",
        "CLEAR ALL ;\nINSERT DATA { <a> <b> }",
        "CLEAR ALL\n;\nINSERT DATA { <a> <b> }",
        "INSERT DATA { <a> oops\n} ;\n\n\nCLEAR ALL"
      })
  void noPartOfAPipedUpdateWithAMistakeRuns(String update) {
    String entries = update + "\nASK { <ann> ?p ?o }";

    Run run = Run.withInput(entries, "repl", "--lang", "sparql", "-i", SOCIAL);

    assertThat(run.err().lines()).singleElement().asString().startsWith("Error: ");
    assertThat(run.out()).startsWith("true\n");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void twoBlankLinesEndAPipedEntry() {
    Run run = Run.withInput("ASK {}\n\n\nLIMIT 1", "repl", "--lang", "sparql");

    assertThat(run.out()).startsWith("true\n");
    assertThat(run.err()).contains("Error: query:1:1: ");
  }

  @Test
  void anEntryGoesOnOverCommentsPrefixesAndComparisons() {
    String entries =
        """
        :lang sparql
        # A comment { before it all.
        PREFIX : <http://e/#>
        INSERT DATA {
        :a :p 1, 5 . # }
        :d :p "#{" .
        }
        PREFIX : <http://e/#>
        SELECT ?n
        # Small ones only.
        WHERE {
        :a :p ?n FILTER (?n < 3)
        }
        :lang gizmo
        g.V().count()
        """;

    Run run = Run.withInput(entries, "repl").succeeded();

    assertThat(run.err()).endsWith("Added 3 quads and removed 0 quads.\n");
    assertThat(run.lines()).startsWith("{\"n\":1}", "-----------", "1 Result").contains("=> 6");
  }

  @Test
  void aLongPipedUpdateIsOneEntry() {
    String data = IntStream.range(0, 3000).mapToObj("<s> <p> %s .\n"::formatted).collect(joining());
    String entries = "INSERT DATA {\n" + data + "} # Done.\nASK { <s> <p> 2999 }";

    Run run = Run.withInput(entries, "repl", "--lang", "sparql");

    assertThat(run.err()).endsWith("Added 3,000 quads and removed 0 quads.\n");
    assertThat(run.lines()).startsWith("true");
  }

  @Test
  void serviceNeedsAllowRemote() {
    try (Graph graph = Graph.open("memory:");
        Server remote = Server.start(graph, ServerSettings.onFreeLoopbackPort())) {
      graph.load(QuadFiles.read(SOCIAL));
      String query = "SELECT ?n { SERVICE <%ssparql> { <bo> <name> ?n } }".formatted(remote.uri());

      Run.of("query", "--lang", "sparql", query).assertFailed(1, "Turn it on with --allow-remote");
      assertThat(Run.of("query", "--lang", "sparql", "--allow-remote", query).lines())
          .containsExactly("{\"n\":\"Bo\"}");
      assertThat(Run.withInput(query, "repl", "--lang", "sparql", "--allow-remote").lines())
          .startsWith("{\"n\":\"Bo\"}");
    }
  }
}
