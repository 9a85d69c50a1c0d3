package io.quadrille.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** verify, compact, copy and dump --salvage. */
class OperationsTest {
  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void fill() {
    store = folder.resolve("store");
    Run.withInput(numbered(0, 3000) + "<a> <p> \"needle\" .\n", "load", "--db", store, "-")
        .succeeded();
  }

  @Test
  void aSoundStoreVerifiesWithNothingOnTheOutput() {
    assertThat(Run.of("verify", "--db", store))
        .isEqualTo(new Run(0, "", "No problems in version 1: 3,001 quads, 6,003 nodes.\n"));
  }

  @Test
  void aDamagedStoreFailsVerifyAndDumpAndIsSalvaged() throws IOException {
    Path data = store.resolve("data.mdb");
    Files.writeString(
        data, Files.readString(data, ISO_8859_1).replace("needle", "noodle"), ISO_8859_1);

    Run verify = Run.of("verify", "--db", store);
    assertThat(verify.status()).isEqualTo(1);
    assertThat(verify.out()).contains("in quadrille.terms, page", "fails its checksum");
    assertThat(verify.err()).contains("Found 2 problems", "dump --salvage");
    assertThat(Run.of("dump", "--db", store).status()).isEqualTo(1);

    Path rescued = folder.resolve("rescued.nq");
    Run salvage = Run.of("dump", "--salvage", "--db", store, rescued);
    int kept = Files.readAllLines(rescued).size();
    assertThat(kept).isBetween(2950, 3000);
    salvage.assertFailed(1, "and lost " + (3001 - kept) + " quad");
    assertThat(rescued).content().doesNotContain("noodle");
    Run.of("dump", "--salvage", "--db", store, rescued).assertFailed(2, "does not replace a file");

    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream unread = Channels.newOutputStream(pipe.sink())) {
      Run.writingTo(unread, "dump", "--salvage", "--db", store).assertFailed(1, "and lost");
    }
  }

  @Test
  void aSalvageThatLosesNothingSucceeds() {
    Run salvage = Run.of("dump", "--salvage", "--db", store);
    assertThat(salvage.lines().stream().sorted())
        .isEqualTo(Run.of("dump", "--db", store).lines().stream().sorted().toList());
    assertThat(salvage.err()).isEqualTo("Recovered 3,001 quads, and lost none.\n");
  }

  @Test
  void compactShrinksTheFile() throws IOException {
    Run.withInput(numbered(0, 3000), "delete", "--db", store, "-").succeeded();
    long before = Files.size(store.resolve("data.mdb"));
    assertThat(Run.of("compact", "--db", store, "--retention", "0"))
        .isEqualTo(new Run(0, "", "Compacted a store of 1 quad.\n"));
    assertThat(Files.size(store.resolve("data.mdb"))).isLessThan(before / 3);
    Run.of("compact", "--db", store, "--retention=-1s").assertFailed(2, "cannot be negative");
  }

  @Test
  void copyPrintsEqualDigestsAndThenRefusesTheSameTargetUnlessMerging() {
    String target = "jdbc:sqlite:" + folder.resolve("copy.db");
    assertThat(Run.of("copy", "--from", store, "--to", target).succeeded().out())
        .matches(
            "\\{\"version\":1,\"added\":3001,\"source\":(\\{\"quads\":3001,.{75}}),\"target\":\\1}\n");

    Run.withInput(numbered(3000, 3002), "load", "--db", store, "-").succeeded();
    Run.of("copy", "--from", store, "--to", target).assertFailed(1, "pass --merge");
    assertThat(Run.of("copy", "--from", store, "--to", target, "--merge").succeeded().err())
        .startsWith("Merged 3,003 quads, of which 2 were new.");
  }

  @Test
  void copyRefusesWhatWouldKeepNothing() {
    Run.of("copy", "--from", store, "--to", "memory:").assertFailed(2, "nothing is kept");
    Run.of("copy", "--from", store, "--to", "postgres").assertFailed(2, "names a backend");
    Run.of("copy", "--from", store, "--to", " ").assertFailed(2, "--to is empty");
    Run.of("copy", "--from", store, "--to", store).assertFailed(1, "holds data");
  }

  @Test
  void aMissingStoreIsAnErrorAndNothingIsCreated() {
    Path missing = folder.resolve("missing");
    Path target = folder.resolve("target");
    Run.of("verify", "--db", missing).assertFailed(1, "There is no store");
    Run.of("compact", "--db", missing).assertFailed(1, "There is no store");
    Run.of("dump", "--salvage", "--db", missing).assertFailed(1, "There is no store");
    Run.of("copy", "--from", missing, "--to", target).assertFailed(1, "There is no store");
    assertThat(folder.toFile().list()).containsExactly("store");
  }

  private static String numbered(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> "<s" + i + "> <p> <o" + i + "> .\n")
        .collect(Collectors.joining());
  }
}
