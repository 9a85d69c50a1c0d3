package io.quadrille.kv;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.kv.outside.Opener;
import io.quadrille.spi.QuadSource;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What takes a JVM of its own: a kill, and other dependencies than the test's. */
class RocksDbProcessTest {
  private static final int PER_LOAD = 20_000;

  @TempDir Path directory;
  @TempDir Path temporary;

  /** The kill follows the first sight of the temporary database, or of a file to be ingested. */
  @ParameterizedTest
  @ValueSource(strings = {"changes", "0.sst"})
  @Timeout(120)
  void aKillInALoadThatHasSpilledLeavesWholeLoadsOnly(String sign) throws Exception {
    String url = "rocksdb:" + directory + "?writeMemory=1m";
    Process child = start(List.of("-cp", System.getProperty("java.class.path")), Loader.class, url);
    long acknowledged;
    try {
      assertThat(child.inputReader().readLine()).isEqualTo("loaded");
      while (!isStaged(sign)) {
        assertThat(child.isAlive() && !Thread.currentThread().isInterrupted()).isTrue();
      }
    } finally {
      child.toHandle().destroyForcibly();
      acknowledged = 1 + child.inputReader().lines().count();
      child.waitFor();
    }

    try (Graph graph = Graph.open(url)) {
      assertThat(directory.resolve("quadrille.tmp")).doesNotExist();
      long loads = graph.stats().version();
      assertThat(loads).isBetween(acknowledged, acknowledged + 1);
      assertThat(graph.stats().quads()).isEqualTo(loads * PER_LOAD);
      assertThat(graph.verify().problems()).isEmpty();
      assertThat(graph.load(source(loads)).added()).isEqualTo(PER_LOAD);
    }
  }

  @Test
  void withoutTheDriverLmdbWorksAndRocksDbNamesTheDependency() throws IOException {
    String classes = classPath(entry -> !entry.contains("rocksdbjni"));
    String modules = classPath(RocksDbProcessTest::isRequiredModule);
    String rest = classPath(entry -> !isRequiredModule(entry) && !entry.contains("rocksdbjni"));
    for (List<String> paths : List.of(List.of("-cp", classes), modular(modules, rest))) {
      assertThat(openBoth(paths))
          .containsSubsequence("opened lmdb", "add the dependency org.rocksdb:rocksdbjni:");
      assertThat(directory.resolve("rocksdb")).doesNotExist();
    }
  }

  @Test
  void theModuleFindsTheDriverOnTheClassPath() throws IOException {
    String modules = classPath(RocksDbProcessTest::isRequiredModule);
    assertThat(openBoth(modular(modules, classPath(entry -> !isRequiredModule(entry)))))
        .contains("opened rocksdb");
  }

  private String openBoth(List<String> paths) throws IOException {
    Process child = start(paths, Opener.class, directory.toString());
    return child.inputReader().lines().collect(Collectors.joining("\n"));
  }

  private static List<String> modular(String modules, String classes) {
    return List.of("--module-path", modules, "--add-modules", "io.quadrille.kv", "-cp", classes);
  }

  private static boolean isRequiredModule(String entry) {
    String name = entry.replace('\\', '/');
    return name.matches(".*/(api|backend-kv)/target/(classes|[^/]*\\.jar)")
        || name.matches(
            ".*/(quadrille-api|caffeine|re2j|jspecify|lwjgl|lwjgl-lmdb)-[0-9.]+(-SNAPSHOT)?\\.jar");
  }

  private static String classPath(Predicate<String> wanted) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .filter(wanted)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private Process start(List<String> paths, Class<?> main, String argument) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "--enable-native-access=ALL-UNNAMED"));
    // A killed JVM leaves its unpacked native library behind.
    command.add("-Djava.io.tmpdir=" + temporary);
    command.addAll(paths);
    command.addAll(List.of(main.getName(), argument));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private boolean isStaged(String name) {
    File[] stagings = directory.resolve("quadrille.tmp").toFile().listFiles();
    return stagings != null && Stream.of(stagings).anyMatch(each -> new File(each, name).exists());
  }

  private static QuadSource source(long load) {
    return QuadSource.of(Quads.numbered(PER_LOAD, "s# p" + load + " o#." + load));
  }

  static final class Loader {
    public static void main(String[] arguments) {
      try (Graph graph = Graph.open(arguments[0])) {
        for (int load = 0; load < 50; load++) {
          graph.load(source(load));
          System.out.println("loaded");
        }
      }
    }
  }
}
