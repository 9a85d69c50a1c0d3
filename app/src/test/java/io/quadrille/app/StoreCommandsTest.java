package io.quadrille.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StoreCommandsTest {
  private static final String FIRST = "<ann> <follows> <bo> .";
  private static final String SECOND = "<bo> <name> \"Bö\" <g> .";

  @TempDir Path folder;
  private Path db;

  @BeforeEach
  void nameTheStore() {
    db = folder.resolve("a store");
  }

  @Test
  void aLoadCountsWhatIsReallyNew() throws IOException {
    Path file = file("a.nq", FIRST);
    Run run = Run.withInput(FIRST + "\n" + SECOND, "load", "--db", db, file, "-").succeeded();
    assertThat(run.err()).matches("Read 3 quads, added 2 new quads \\(.* s\\)\\.\n");
    assertThat(run.out()).isEmpty();
    assertThat(Run.of("load", "--db", "lmdb:" + db, file).err())
        .startsWith("Read 1 quad, added 0 new");
    assertThat(dump()).containsExactlyInAnyOrder(FIRST, SECOND);
    assertThat(Run.of("stats", "--db", db).out())
        .startsWith("{\"quads\":2,\"nodes\":6,\"version\":1,");
  }

  @Test
  void aBadLineInTheLastFileLeavesTheStoreUnchanged() throws IOException {
    load(FIRST);
    Path bad = file("bad.nq", "<a> <b> <c> .\n<a> <b> .");
    Run.of("load", "--db", db, file("a.nq", SECOND), bad)
        .assertFailed(1, "error: " + bad + ":2:9: expected the object");
    Run.of("delete", "--db", db, file("b.nq", FIRST), bad).assertFailed(1, bad + ":2:9: ");
    assertThat(dump()).containsExactly(FIRST);
    assertThat(Run.of("stats", "--db", db).out()).contains("\"version\":1,");
  }

  @Test
  void aTruncatedArchiveLoadsNothingEvenWhenSkipping() throws IOException {
    load(FIRST + "\n" + SECOND);
    Path archive = folder.resolve("a.nq.gz");
    assertThat(Run.of("dump", "--db", db, archive).err())
        .isEqualTo("Wrote 2 quads to " + archive + "\n");
    assertThat(Run.of("delete", "--db", db, archive).err())
        .startsWith("Read 2 quads, removed 2 quads");
    byte[] whole = Files.readAllBytes(archive);
    Files.write(archive, Arrays.copyOf(whole, whole.length - 4));
    Run.of("load", "--db", db, "--skip-bad-lines", archive)
        .assertFailed(1, archive + ":3:1: the gzip archive is truncated");
    assertThat(dump()).isEmpty();
  }

  @Test
  void aMissingFileIsFoundBeforeTheStoreIsCreated() throws IOException {
    Run.of("load", "--db", db, file("a.nq", FIRST), folder.resolve("b.nq"))
        .assertFailed(1, "b.nq: no such file");
    assertThat(db).doesNotExist();
  }

  @Test
  void aFailedFirstLoadLeavesAnEmptyStoreThatTakesTheNextTry() {
    Run.withInput(SECOND + "\noops", "load", "--db", db, "-").assertFailed(1, "stdin:2:5: ");
    assertThat(Run.of("stats", "--db", db).out()).startsWith("{\"quads\":0,\"nodes\":0,");
    load(FIRST);
    assertThat(dump()).containsExactly(FIRST);
  }

  @Test
  void onlyLoadAndInitCreateAStore() {
    Run.of("stats", "--db", db).assertFailed(1, db.toString());
    Run.of("dump", "--db", db).assertFailed(1, db.toString());
    Run.of("query", "--db", db, "1").assertFailed(1, db.toString());
    Run.withInput(FIRST, "delete", "--db", db, "-").assertFailed(1, db.toString());
    assertThat(db).doesNotExist();
    Run.of("init", "--db", db).succeeded();
    assertThat(dump()).isEmpty();
    Run.of("init", "--db", db).assertFailed(1, db.toString());
  }

  @Test
  void skippedLinesAreReportedAndCounted() {
    Run run = Run.withInput("oops\n" + FIRST, "load", "--db", db, "--skip-bad-lines", "-");
    assertThat(run.succeeded().err())
        .startsWith("skipped stdin:1:5: expected the predicate")
        .contains("Read 1 quad, added 1 new quad, skipped 1 bad line");
  }

  @Test
  void theReadingOptionsReachTheReader() {
    byte[] latin = SECOND.getBytes(ISO_8859_1);
    Run.withInput(latin, "load", "--db", db, "-").assertFailed(1, "0xF6 is not valid UTF-8");
    Run.withInput(latin, "load", "--db", db, "--encoding", "latin1", "-").succeeded();
    assertThat(dump()).containsExactly(SECOND);
    Run.withInput(FIRST, "load", "--strict", "-").assertFailed(1, "stdin:1:1: the IRI is relative");
    Run.withInput("<x:a> <x:b> <x:c> <x:d> .", "load", "--strict", "--format", "ntriples", "-")
        .assertFailed(1, "N-Triples has no labels");
  }

  @Test
  void aSharedBlankNodeIsWarnedOfOnceAndAPrefixAvoidsIt() {
    assertThat(load("_:b <p> <x> .").err()).doesNotContain("warning");
    assertThat(load("_:b <p> <y> .").err())
        .containsOnlyOnce("warning")
        .contains("_:b", "--blank-prefix");
    Run prefixed =
        Run.withInput("_:b <p> <z> .", "load", "--db", db, "--blank-prefix", "new-", "-");
    assertThat(prefixed.err()).doesNotContain("warning");
    assertThat(dump()).contains("_:new-b <p> <z> .");
  }

  @Test
  void aStoreInMemorySaysThatNothingIsKept() {
    assertThat(Run.withInput(FIRST, "load", "-").succeeded().err()).contains("nothing is kept");
    assertThat(Run.withInput(FIRST, "delete", "-").succeeded().err()).contains("nothing is kept");
    Run.of("init").assertFailed(1, "A store in memory ends with the command");
  }

  @Test
  void aDumpThatGoesWrongLeavesTheOldFile() throws IOException {
    load(SECOND);
    Path old = file("old.nt", "old");
    Run.of("dump", "--db", db + "-absent", old).assertFailed(1, "-absent");
    Run.of("dump", old).assertFailed(2, "name the one to dump with --db");
    assertThat(old).hasContent("old");
    Run.of("dump", "--db", db, old).succeeded();
    assertThat(Files.readString(old)).isEqualTo(SECOND + "\n");
  }

  @Test
  void aFullDiskIsAnError() {
    load(FIRST);
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    for (String command : List.of("dump", "stats")) {
      Run.writingTo(full, command, "--db", db)
          .assertFailed(1, "error: Cannot write the output: No space left on device");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aClosedPipeEndsQuietly() throws IOException {
    load(FIRST);
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
      assertThat(Run.writingTo(closed, "dump", "--db", db)).isEqualTo(new Run(0, "", ""));
      assertThat(Run.writingTo(closed, "query", "--db", db, "for (;;) g.emit(1)", "-n", 0))
          .isEqualTo(new Run(0, "", ""));
    }
  }

  @Test
  void aTerminalShowsABarThatTheSummaryReplaces() throws IOException {
    assertThat(Run.onTerminal("load", "--db", db, file("a.nq", FIRST)).succeeded().err())
        .contains("#] 100%  1 quad", "\r\033[KRead 1 quad");
  }

  @Test
  void cayleysBackendNamesWork() {
    Run.withInput(FIRST, "load", "-d", "bolt", "-a", db, "-").succeeded();
    assertThat(Run.of("dump", "--db", "lmdb", "--dbpath", db).lines()).containsExactly(FIRST);
    assertThat(Run.of("stats", "--db", "memstore").out()).contains("\"store\":\"memory:\"");
    Run.of("stats", "--db", "bolt").assertFailed(2, "needs --dbpath");
    Run.of("stats", "--db", "elastic", "--dbpath", db).assertFailed(1, "cayley dump");
    Run.of("stats", "--db", "nope", "--dbpath", db).assertFailed(1, "lmdb, memory");
  }

  @Test
  void aDirectoryThatHoldsARocksDbStoreIsRecognised() {
    Run.withInput(FIRST, "load", "--db", "rocksdb:" + db, "-").succeeded();
    assertThat(dump()).containsExactly(FIRST);
    assertThat(Run.of("dump", "-d", "leveldb", "-a", db).lines()).containsExactly(FIRST);
    assertThat(Run.of("dump", "-d", "rocksdb", "-a", db).lines()).containsExactly(FIRST);
    Run.of("copy", "--from", db, "--to", folder.resolve("copy")).succeeded();
    Run.of("stats", "--db", "lmdb:" + db).assertFailed(1, "open it as rocksdb:");
    assertThat(Run.of("backends").lines()).anyMatch(line -> line.startsWith("rocksdb:"));
  }

  private Run load(String text) {
    return Run.withInput(text, "load", "--db", db, "-").succeeded();
  }

  private List<String> dump() {
    return Run.of("dump", "--db", db).lines();
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
