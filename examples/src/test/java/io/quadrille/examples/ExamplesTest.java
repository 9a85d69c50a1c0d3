package io.quadrille.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  @Test
  void helloWorldGreets() {
    assertThat(output(HelloWorld::main)).containsExactly("Hello, world!");
  }

  @Test
  void thePersistentStoreKeepsItsDataBetweenRuns(@TempDir Path folder) {
    String[] args = {folder.resolve("social").toString(), "data/social.nq"};
    assertThat(output(PersistentStore::main, args))
        .containsExactly(
            "Read 33 quads, 33 of them new",
            "Ann might like to follow Dee",
            "Ann might like to follow Eli");
    assertThat(output(PersistentStore::main, args)).startsWith("Read 33 quads, 0 of them new");
  }

  @Test
  void transactionsLoseNoUpdate() {
    assertThat(output(Transactions::main))
        .containsExactly("Added 1, removed 1", "Ann follows [<cy>]", "Ann has had 100 visits");
  }

  @Test
  void aRepositoryAndATraversalShareOneGraph() {
    assertThat(output(Rdf4jRepository::main))
        .containsExactly("Ann follows Bo", "A traversal finds [<http://example.org/bo>]");
  }

  private static List<String> output(Consumer<String[]> main, String... args) {
    PrintStream original = System.out;
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured, true, UTF_8));
    try {
      main.accept(args);
    } finally {
      System.setOut(original);
    }
    return captured.toString(UTF_8).lines().toList();
  }
}
