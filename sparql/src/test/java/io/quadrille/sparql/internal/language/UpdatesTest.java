package io.quadrille.sparql.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QueryException;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.Update;
import io.quadrille.Vocabulary;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.RdfTerms;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpdatesTest extends Fixture {
  @Test
  void deletingWhatOnePatternMatchesNeedsNoMemory() {
    run(
        "INSERT { ?s <p> ?n . GRAPH <g> { ?s <q> ?n } } WHERE {"
            + numbers("n", 500)
            + "BIND(<a> AS ?s) }");
    hold("a q b", "a p b h", "b r b", "b r c", "a s a");
    QueryOptions small = ALL.withMemoryBudget(2000);

    run("DELETE WHERE { ?s <p> ?o }", small);
    run("DELETE { GRAPH <g> { ?s ?p ?o } } WHERE { GRAPH <g> { ?s ?p ?o } }", small);
    run("DELETE WHERE { ?x <r> ?x }; DELETE WHERE { GRAPH ?g { ?s <q> ?o } }");

    assertStored("a q b", "b r c", "a s a");
  }

  @Test
  void anUpdateGivesItsCommitAndNoResults() {
    hold("a p b");

    Outcome outcome =
        outcome(
            "PREFIX x: <x/> INSERT DATA { <a> <p> <b>, x:c . GRAPH <g> { <a> <p> </d> } }", ALL);

    assertThat(outcome)
        .isEqualTo(new Outcome(0, false, List.of(), Optional.of(new Commit(2, 2, 0))));
    assertStored("a p b", "a p x/c", "a p /d g");
  }

  @Test
  void literalsAreStoredAsWritten() {
    run("INSERT DATA { <a> <p> 01, +1.50, 1E3, TRUE, 'x'@EN-gb, '5'^^<unit>, 'no'^^xsd:integer }");

    assertThat(stored().stream().map(Quad::object))
        .containsExactlyInAnyOrder(
            Term.literal("01", Vocabulary.XSD_INTEGER),
            Term.literal("+1.50", Vocabulary.XSD_DECIMAL),
            Term.literal("1E3", Vocabulary.XSD_DOUBLE),
            Term.literal(true),
            Term.literal("x", "en-GB"),
            Term.literal("5", Term.iri("unit")),
            Term.literal("no", Vocabulary.XSD_INTEGER));
  }

  @Test
  void changesNeedPermissionAndAGraph() {
    String update = "INSERT DATA { <a> <p> <b> }";

    assertThatThrownBy(() -> run(update, QueryOptions.DEFAULT))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("changes are not allowed");
    try (GraphSnapshot snapshot = graph.snapshot()) {
      assertThatThrownBy(() -> SPARQL.run(snapshot, update, ALL, result -> {}))
          .isInstanceOf(QueryException.class)
          .hasMessageContaining("not a snapshot");
    }
    assertStored();
  }

  @Test
  void aFailedOperationUndoesThoseBeforeIt() {
    hold("a p b g");

    assertThatThrownBy(() -> run("INSERT DATA { <c> <p> <d> }; CREATE GRAPH <g>"))
        .isInstanceOf(QueryException.class)
        .hasMessage("The graph <g> exists already");
    assertThatThrownBy(
            () -> run("CLEAR ALL; INSERT { <a> <p> ?x } WHERE { BIND(<quadrille:no> AS ?x) }"))
        .isInstanceOf(QueryException.class)
        .hasMessageStartingWith("Cannot store");
    assertStored("a p b g");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CLEAR SILENT NAMED",
        "DROP SILENT ALL",
        "COPY SILENT <g> TO <h>",
        "ADD SILENT <g> TO <h>",
        "DELETE WHERE { ?s ?p ?o }"
      })
  void silentDoesNotHideAFailureOfTheStore(String update) {
    StorageException broken = new StorageException("The disk is gone");
    InvocationHandler failing =
        (proxy, method, given) -> {
          throw broken;
        };
    Update transaction = proxy(Update.class, failing);
    Graph faulty = updatingBy(work -> graph.update(unused -> work.accept(transaction)));

    assertThatThrownBy(() -> SPARQL.run(faulty, update, ALL, result -> {})).isSameAs(broken);
  }

  @Test
  void anUpdateThatIsOvertakenRunsAgainWithoutFetchingAgain() {
    AtomicInteger attempts = new AtomicInteger();
    Graph contended =
        updatingBy(
            work ->
                graph.update(
                    transaction -> {
                      work.accept(transaction);
                      if (attempts.incrementAndGet() == 1) {
                        hold("c p d");
                      }
                    }));
    try (Server server = new Server()) {
      String address = server.serve("/a.nt", 200, "application/n-triples", "<a> <p> <b> .");
      String update = "LOAD <" + address + ">; INSERT { ?o <q> ?s } WHERE { ?s <p> ?o }";

      SPARQL.run(contended, update, ALL.withRemoteAccess(), result -> {});

      assertThat(server.requests).hasSize(1);
    }
    assertThat(attempts).hasValue(2);
    assertStored("a p b", "c p d", "b q a", "d q c");
  }

  /** The graph, with another way to run its updates. */
  private Graph updatingBy(Function<Consumer<Update>, Commit> update) {
    return proxy(
        Graph.class,
        (proxy, method, given) -> {
          @SuppressWarnings("unchecked")
          Supplier<Consumer<Update>> work = () -> (Consumer<Update>) given[0];
          return method.getName().equals("update")
              ? update.apply(work.get())
              : method.invoke(graph, given);
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void eachRunAndEachSolutionHasItsOwnBlankNodes() {
    String data = "INSERT DATA { _:b <p> _:b }";
    run(data);
    run(data);
    run("INSERT { _:b <p> _:b } WHERE { VALUES ?x { 1 2 } }");

    assertThat(stored()).hasSize(4).allMatch(quad -> quad.subject().equals(quad.object()));
  }

  @Test
  void everyDeletionComesBeforeAnyInsertion() {
    hold("a p b", "b p a", "b p c");

    run("DELETE { ?s <p> ?o } INSERT { ?o <p> ?s } WHERE { ?s <p> ?o }");

    assertStored("a p b", "b p a", "c p b");
  }

  @Test
  void aTemplateWhoseGraphIsUnboundDoesNothing() {
    hold("a p b", "a p b g");

    run("DELETE { GRAPH ?no { ?s ?p ?o } } INSERT { GRAPH ?no { ?o ?p ?s } } WHERE { ?s ?p ?o }");

    assertStored("a p b", "a p b g");
  }

  @Test
  void nilNamesTheQuadsWithoutALabel() {
    hold("a p b", "a p b g");

    run(
        "DELETE DATA { GRAPH rdf4j:nil { <a> <p> <b> } }; INSERT DATA { GRAPH rdf4j:nil { <c> <p> <d> } }");

    assertStored("a p b g", "c p d");
  }

  @Test
  void quadsThatAreNotRdfCanBeDeleted() {
    graph.add(Quad.of(Term.literal("ann"), Term.literal("knows"), Term.literal("bo")));

    run("DELETE WHERE { ?s ?p ?o }");

    assertStored();
  }

  @Test
  void clearingLeavesTheSystemQuads() {
    Quad system = Quad.of(Term.iri("a"), Term.iri("p"), Term.iri("b"), Vocabulary.SYSTEM_LABEL);
    graph.add(system, quad("a p b g"));

    run("CLEAR NAMED; DROP ALL; DELETE DATA { <a> <p> <b> }");

    assertThat(stored()).containsExactly(system);
  }

  @Test
  void incrementsFromManyThreadsAreAllCounted() {
    run("INSERT DATA { <counter> <is> 0 }");
    String increment =
        "DELETE { ?c <is> ?n } INSERT { ?c <is> ?m } WHERE { ?c <is> ?n BIND(?n + 1 AS ?m) }";
    Runnable twenty = () -> IntStream.range(0, 20).forEach(i -> run(increment));

    Stream.generate(() -> CompletableFuture.runAsync(twenty, work -> new Thread(work).start()))
        .limit(4)
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(column("SELECT ?n { <counter> <is> ?n }")).containsExactly(80L);
  }

  @Test
  void randomUpdatesChangeWhatTheyChangeInRdf4jsOwnStore() {
    Random random = new Random(8);
    SailRepository reference = new SailRepository(new MemoryStore());
    try (RepositoryConnection connection = reference.getConnection()) {
      int changed = 0;
      for (int round = 0; round < 300; round++) {
        List<String> operations = Stream.generate(() -> operation(random)).limit(3).toList();
        String update = String.join(";\n", operations);

        changed += outcome(update, ALL).commit().orElseThrow().changed() ? 1 : 0;
        operations.forEach(
            operation ->
                connection.prepareUpdate(QueryLanguage.SPARQL, operation, RdfTerms.BASE).execute());

        assertThat(stored())
            .as(update)
            .containsExactlyInAnyOrderElementsOf(
                QueryResults.asList(connection.getStatements(null, null, null)).stream()
                    .map(RdfTerms::toQuad)
                    .toList());
      }
      assertThat(changed).isGreaterThan(200);
    } finally {
      reference.shutDown();
    }
  }

  private static String operation(Random random) {
    Function<String, String> pick =
        choices -> {
          List<String> all = List.of(choices.split("\\|"));
          return all.get(random.nextInt(all.size()));
        };
    Supplier<String> triple =
        () -> pick.apply("<a>|<b>|<c>") + pick.apply(" <p> | <q> ") + pick.apply("<a>|<b>|<c>");
    UnaryOperator<String> placed =
        body -> "{ " + pick.apply("%s|GRAPH <g> { %s }|GRAPH <h> { %s }").formatted(body) + " }";
    Supplier<String> named = () -> pick.apply("DEFAULT|<g>|<h>");
    return switch (random.nextInt(10)) {
      case 0 -> "DELETE DATA " + placed.apply(triple.get());
      case 1 -> pick.apply("CLEAR |DROP SILENT ") + pick.apply("DEFAULT|NAMED|ALL|GRAPH <g>");
      case 2 -> pick.apply("ADD |COPY |MOVE ") + named.get() + " TO " + named.get();
      case 3 -> "DELETE WHERE " + placed.apply("?s <p> ?o . ?o ?q ?r");
      case 4 ->
          pick.apply(" |WITH <g> ")
              + "DELETE "
              + placed.apply("?s <p> ?o")
              + " INSERT "
              + placed.apply("?o <q> ?s")
              + pick.apply(" | USING <h> ")
              + "WHERE { ?s <p> ?o }";
      case 5 -> "INSERT { GRAPH ?g { ?o <p> ?s } } WHERE { GRAPH ?g { ?s <q> ?o } }";
      default -> "INSERT DATA " + placed.apply(triple.get() + " . " + triple.get());
    };
  }

  @Test
  void dataBlocksMeanWhatTheyMeanToRdf4j() {
    String update =
        """
        PREFIX : <http://x/>
        INSERT DATA {
          (1 2) :s :a\\.b .
          GRAPH :g { [ :r _:n ] . [] :t -1.5, '''a"b''' ; }
          :a a :T ;; :p [ :q (1 () ('x' [])) ], _:n .
          :z :z <<:a :b 1>>
        }""";
    SailRepository reference = new SailRepository(new MemoryStore());
    run(update);
    try (RepositoryConnection connection = reference.getConnection()) {
      connection.prepareUpdate(update).execute();

      assertThat(
              Models.isomorphic(
                  stored().stream().map(RdfTerms::toStatement).toList(),
                  QueryResults.asList(connection.getStatements(null, null, null))))
          .isTrue();
      assertThat(stored()).hasSize(23);
    } finally {
      reference.shutDown();
    }
  }
}
