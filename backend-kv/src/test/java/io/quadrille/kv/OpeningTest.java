package io.quadrille.kv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.lmdb.LMDB;

class OpeningTest {
  private static final Quad QUAD = Quads.quad("a p b");

  @TempDir Path directory;

  @Test
  void readOnlyNeedsAStoreAndMakesNothing() {
    assertRefused(StoreConfig.Mode.READ_ONLY, "There is no store in");
    assertThatThrownBy(() -> open(directory.resolve("absent"), StoreConfig.Mode.READ_ONLY))
        .hasMessageContaining("There is no store in");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void readOnlyLeavesTheDataAsItIs() throws IOException {
    createWithOneQuad();
    byte[] before = Files.readAllBytes(directory.resolve("data.mdb"));
    try (QuadStore store = open(directory, StoreConfig.Mode.READ_ONLY)) {
      assertThat(Quads.all(store)).containsExactly(QUAD);
      assertThatThrownBy(() -> store.writer().apply(Quads.removing(QUAD)))
          .hasMessageContaining("read-only");
    }
    assertThat(directory.resolve("data.mdb")).hasBinaryContent(before);
  }

  @Test
  void createRefusesAStoreWhetherItIsOpenOrNot() {
    try (QuadStore store = open(directory, StoreConfig.Mode.CREATE)) {
      assertThatThrownBy(() -> open(directory, StoreConfig.Mode.CREATE))
          .hasMessageContaining("already exists");
    }
    assertRefused(StoreConfig.Mode.CREATE, "A store already exists in");
  }

  @Test
  void twoSpellingsOfAPathShareAStoreAndCloseApart() {
    QuadStore first = open(directory, StoreConfig.Mode.READ_WRITE);
    try (QuadStore second = open(directory.resolve("."), StoreConfig.Mode.READ_ONLY)) {
      first.writer().apply(Quads.adding(QUAD));
      Snapshot ofFirst = first.snapshot();
      Snapshot ofSecond = second.snapshot();
      first.close();
      first.close();

      assertThatThrownBy(ofFirst::stats).isInstanceOf(ClosedException.class);
      assertThat(ofSecond.match(QuadPattern.ALL).toList()).containsExactly(QUAD);
    }
  }

  @Test
  void aNewerFormatIsRefusedNamingBoth() {
    try (TestEngine engine = new TestEngine(directory)) {
      Entry format = new Entry().writeByte('f').endKey().writeVarint(7).seal(Space.META);
      engine.change(update -> update.put(Space.META, format));
    }
    assertRefused(
        StoreConfig.Mode.READ_WRITE, "has format 7, but this release of Quadrille reads format 1");
  }

  @ParameterizedTest
  @CsvSource({
    "notes.txt, 'it holds other files, such as notes.txt'",
    "data.mdb, is not an LMDB file",
    "indexes.bolt, cayley dump",
    "MANIFEST-000002, cayley dump",
    "000001.vlog, cayley dump"
  })
  void aDirectoryWithOtherFilesIsRefusedUntouched(String name, String message) throws IOException {
    Files.writeString(directory.resolve(name), "something else entirely");
    assertRefused(StoreConfig.Mode.READ_WRITE, message);
  }

  @Test
  void anotherProgramsLmdbDatabaseIsRefusedUntouched() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer environment = stack.mallocPointer(1);
      LMDB.mdb_env_create(environment);
      assertThat(LMDB.mdb_env_open(environment.get(0), directory.toString(), 0, 0644)).isZero();
      LMDB.mdb_env_close(environment.get(0));
    }
    assertRefused(StoreConfig.Mode.READ_WRITE, "another program's LMDB database");
  }

  @Test
  void aLocationMustBeADirectory() throws IOException {
    Path file = Files.createFile(directory.resolve("file"));
    assertThatThrownBy(() -> open(file, StoreConfig.Mode.READ_WRITE))
        .hasMessageContaining("it is not a directory");
    assertThatThrownBy(() -> Graph.open("lmdb:")).hasMessageContaining("needs a directory");
  }

  @Test
  void anUnfinishedCreationIsStartedAgain() throws IOException {
    Files.createFile(directory.resolve("quadrille.lock"));
    Files.writeString(
        Files.createDirectory(directory.resolve("quadrille.tmp")).resolve("data.mdb"), "half");
    assertRefused(StoreConfig.Mode.READ_ONLY, "There is no store in");

    createWithOneQuad();

    assertThat(StoreFiles.contents(directory))
        .containsOnlyKeys("data.mdb", "lock.mdb", "quadrille.lock");
  }

  @Test
  void temporaryFilesOfACrashedWriteAreRemoved() throws IOException {
    createWithOneQuad();
    Files.writeString(
        Files.createDirectory(directory.resolve("quadrille.tmp")).resolve("spill1"), "rows");

    open(directory, StoreConfig.Mode.READ_WRITE).close();

    assertThat(directory.resolve("quadrille.tmp")).doesNotExist();
  }

  @Test
  void theDataFileAloneIsTheWholeStore(@TempDir Path copy) throws IOException {
    createWithOneQuad();
    Files.copy(directory.resolve("data.mdb"), copy.resolve("data.mdb"));
    try (QuadStore store = open(copy, StoreConfig.Mode.READ_ONLY)) {
      assertThat(Quads.all(store)).containsExactly(QUAD);
    }
  }

  @Test
  void aSecondProcessIsToldWhyItCannotOpenTheStore() throws Exception {
    try (QuadStore store = open(directory, StoreConfig.Mode.READ_WRITE)) {
      // Neither another handle nor a refused one may cost this process its lock.
      open(directory, StoreConfig.Mode.READ_ONLY).close();
      assertThatThrownBy(() -> new TestEngine(directory))
          .hasMessageContaining("another class loader");
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  OpenAndClose.class.getName(),
                  "lmdb:" + directory)
              .redirectErrorStream(true)
              .start();

      assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
          .contains("is open in another process, and admits one process at a time");
      assertThat(child.waitFor()).isEqualTo(1);
    }
  }

  @Test
  void aFullMapIsAClearErrorAndALargerOneMendsIt() {
    List<Quad> many = Quads.numbered(60_000, "s# p o#");
    try (Graph graph = Graph.open("lmdb:" + directory + "?maxSize=1m")) {
      assertThatThrownBy(() -> graph.load(QuadSource.of(many)))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("reached its maxSize of 1048576 bytes");
      assertThat(graph.add(QUAD)).isEqualTo(new Commit(1, 1, 0));
    }
    try (Graph graph = Graph.open("lmdb:" + directory + "?maxSize=64MiB")) {
      graph.load(QuadSource.of(many));
      assertThat(graph.stats().quads()).isEqualTo(60_001);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxSize=big", "maxSize=1k", "writeMemory=-1", "cacheSize=99999999999t"})
  void aBadSizeIsRefused(String option) {
    assertThatThrownBy(() -> Graph.open("lmdb:" + directory + "?" + option))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining("expected a size such as 64m");
  }

  private void createWithOneQuad() {
    try (QuadStore store = open(directory, StoreConfig.Mode.CREATE)) {
      store.writer().apply(Quads.adding(QUAD));
    }
  }

  private void assertRefused(StoreConfig.Mode mode, String message) {
    Map<String, ByteBuffer> before = StoreFiles.contents(directory);
    assertThatThrownBy(() -> open(directory, mode))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message);
    assertThat(StoreFiles.contents(directory)).isEqualTo(before);
  }

  private static QuadStore open(Path path, StoreConfig.Mode mode) {
    return new LmdbBackend().open(StoreConfig.of("lmdb", path.toString()).withMode(mode));
  }

  static final class OpenAndClose {
    public static void main(String[] arguments) {
      Graph.open(arguments[0]).close();
    }
  }
}
