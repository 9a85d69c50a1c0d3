package io.quadrille.app;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A limit on file size makes the system refuse writes as a full disk does, and needs no root. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no ulimit")
class FullDiskTest {
  /** In blocks of 512 bytes. The native libraries must still fit when they are unpacked. */
  private static final int LIMIT = 6000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"lmdb:", "jdbc:sqlite:"})
  void writesFailClearlyAndTheStoreKeepsAllThatWasAcknowledged(String scheme)
      throws IOException, InterruptedException {
    String url = scheme + folder.resolve("store");
    Process child =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f " + LIMIT + " && exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Filler.class.getName(),
                url)
            .start();
    List<String> lines = child.inputReader().lines().toList();
    assertThat(child.waitFor()).as("%s", child.errorReader().lines().toList()).isZero();

    int acknowledged = Integer.parseInt(lines.get(0));
    assertThat(acknowledged).isGreaterThan(10);
    assertThat(lines.subList(1, 3)).allMatch(error -> error.contains("the disk is full"));
    assertThat(lines.get(3)).as("what the full store reads").isEqualTo(lines.get(0));
    try (Graph graph = Graph.open(url)) {
      assertThat(graph.stats().quads()).isEqualTo(acknowledged);
      assertThat(IntStream.range(0, acknowledged)).allMatch(i -> graph.contains(quad(i)));
      assertThat(graph.verify().problems()).isEmpty();
      assertThat(graph.add(quad(acknowledged)).added()).isEqualTo(1);
    }
  }

  private static Quad quad(int number) {
    return Quad.of(iri("s" + number), iri("p"), literal(number + "x".repeat(50_000)));
  }

  /**
   * Prints how many commits returned, the errors of a commit and a load, and what it then reads.
   */
  static final class Filler {
    private Filler() {}

    public static void main(String[] args) {
      try (Graph graph = Graph.open(args[0])) {
        int[] count = {0};
        String refusal =
            failureOf(
                () -> {
                  for (; count[0] < 100_000; count[0]++) {
                    graph.add(quad(count[0]));
                  }
                });
        System.out.println(count[0]);
        System.out.println(refusal);
        List<Quad> more = IntStream.range(-70, 0).mapToObj(FullDiskTest::quad).toList();
        System.out.println(failureOf(() -> graph.load(QuadSource.of(more))));
        System.out.println(graph.export().count());
      }
    }

    private static String failureOf(Runnable write) {
      try {
        write.run();
        return "no failure";
      } catch (StorageException e) {
        return e.getMessage();
      }
    }
  }
}
