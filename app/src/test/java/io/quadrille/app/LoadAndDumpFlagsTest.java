package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadAndDumpFlagsTest {
  private static final String FIRST = "<ann> <follows> <bo> .";
  private static final String SECOND = "<bo> <name> \"Bö\" <g> .";

  @TempDir Path folder;
  private Path first;
  private Path db;

  @BeforeEach
  void writeAFile() throws IOException {
    first = Files.writeString(folder.resolve("a 1+%.nq"), FIRST);
    db = folder.resolve("db");
  }

  @Test
  void aLoadTakesCayleysFlagsAndDumpsAfterwards() throws IOException {
    Path dump = folder.resolve("out.json");
    Run.withInput(
            SECOND,
            "load",
            "-d",
            db,
            "--init",
            "-i",
            first,
            "--load=-",
            "--load_format",
            "cquad",
            "-o",
            dump,
            "--dump_format",
            "nquad")
        .succeeded();
    assertThat(Files.readAllLines(dump)).containsExactlyInAnyOrder(FIRST, SECOND);
    assertThat(Run.of("dump", "-d", db, "--dump", "-").lines())
        .containsExactlyInAnyOrder(FIRST, SECOND);
    Run.of("dump", "-d", db, "-o", dump, dump).assertFailed(2, "Name the output once");
  }

  @Test
  void initRefusesAnExistingStoreOnlyInALoad() {
    assertThat(Run.of("query", "-d", db, "--init", "1").lines()).containsExactly("1");
    Run.of("query", "-d", db, "--init", "1").succeeded();
    Run.of("repl", "-d", db, "--init").succeeded();
    Run.of("load", "-d", db, "--init", first).assertFailed(1, db.toString());
    Run.of("load", "--init", first).assertFailed(1, "A store in memory ends with the command");
  }

  @Test
  void theAddressOfAStoreInMemoryIsAFileToLoad() {
    assertThat(Run.of("query", "-a", first, "g.V().count()")).isEqualTo(new Run(0, "3\n", ""));
    assertThat(Run.withInput("g.V().count()", "repl", "-d", "btree", "-a", first).lines())
        .startsWith("=> 3");
    Run.of("query", "-a", first, "-i", first, "1").assertFailed(2, "cannot go with --load");
  }

  @Test
  void aFileUrlNamesAFile() {
    for (Object url : List.of(first.toUri(), "file://" + first)) {
      assertThat(Run.of("convert", url, "-").lines()).containsExactly(FIRST);
    }
  }

  @Test
  void anHttpUrlIsDownloadedThroughRedirects() throws IOException {
    List<String> logins = new CopyOnWriteArrayList<>();
    try (StandInServer files =
            new StandInServer(
                exchange -> {
                  logins.add(
                      String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
                  StandInServer.answer(exchange, 200, SECOND);
                });
        StandInServer front =
            new StandInServer(
                exchange -> {
                  logins.add(exchange.getRequestHeaders().getFirst("Authorization"));
                  exchange.getResponseHeaders().set("Location", files.url() + "/b");
                  StandInServer.answer(exchange, 302, "");
                })) {
      String url = front.url().replace("//", "//ann:pw@") + "/a.nq?as=.json";
      assertThat(Run.of("load", "-i", url, "-o", "-").lines()).containsExactly(SECOND);
    }
    assertThat(logins).containsExactly("Basic YW5uOnB3", "null");
  }

  @Test
  void aDownloadThatFailsLoadsNothingAndShowsNoSecret() throws IOException {
    try (StandInServer server =
        new StandInServer(
            exchange -> {
              exchange.getResponseHeaders().set("Location", "/loop");
              switch (exchange.getRequestURI().getPath()) {
                case "/short" -> StandInServer.breakOff(exchange, 1000, SECOND + "\n");
                case "/chunks" -> StandInServer.breakOff(exchange, 0, SECOND + "\n");
                case "/loop" -> StandInServer.answer(exchange, 307, "");
                default -> StandInServer.answer(exchange, 404, SECOND);
              }
            })) {
      for (String path : List.of("/short", "/chunks", "/loop", "/absent")) {
        String url = server.url().replace("//", "//ann:s3cret@") + path + "?key=s3cret";
        Run run = Run.of("load", "-d", db, first, url);
        run.assertFailed(1, server.url() + path);
        assertThat(run.err()).doesNotContain("s3cret");
      }
      Run.of("load", server.url() + "/absent").assertFailed(1, "the server answered 404");
    }
    assertThat(Run.of("dump", "-d", db).lines()).isEmpty();
  }

  @Test
  void convertJoinsItsInputsAndKeepsDuplicates() {
    Path archive = folder.resolve("all.nq.gz");
    assertThat(Run.withInput(SECOND, "convert", first, "-", first, archive).err())
        .isEqualTo("Wrote 3 quads to " + archive + "\n");
    assertThat(Run.of("conv", "-i", archive, "-o", "-", first).lines())
        .containsExactly(FIRST, SECOND, FIRST, FIRST);
  }

  @Test
  void convertMayReplaceItsInputButOnlyWithAWholeFile() {
    Run.withInput("oops", "convert", first, "-", first).assertFailed(1, "stdin:1:5");
    assertThat(first).hasContent(FIRST);
    Run.withInput(SECOND, "convert", first, "-", first).succeeded();
    assertThat(first).usingCharset(UTF_8).hasContent(FIRST + "\n" + SECOND);
  }

  @Test
  void convertNeedsBothEnds() {
    Run.of("convert").assertFailed(2, "Name an input and the output");
    Run.of("convert", first).assertFailed(2, "Name an input and the output");
    Run.of("convert", "-i", first).assertFailed(2, "Name an input and the output");
    assertThat(first).hasContent(FIRST);
  }

  @Test
  void whatAFormatDropsIsSaid() {
    Run.withInput(SECOND, "load", "-d", db, "-").succeeded();
    Run dump = Run.of("dump", "-d", db, folder.resolve("a.gml")).succeeded();
    Run convert = Run.withInput(SECOND, "convert", "-", "-", "--dump_format", "gml").succeeded();
    assertThat(convert.err()).startsWith("warning: ").contains("label");
    assertThat(dump.err()).startsWith(convert.err());
  }

  @Test
  void anOutputThatCannotWorkIsRefusedBeforeTheLoad() {
    Run.onTerminal("load", "-d", db, first, "-o", "-", "--dump_format", "pquads")
        .assertFailed(2, "is binary");
    Run.of("load", "-d", db, first, "--dump=").assertFailed(2, "The name of the output is empty");
    assertThat(db).doesNotExist();
  }

  @Test
  void theBaseReachesTheReader() {
    assertThat(
            Run.withInput(FIRST, "conv", "--format", "turtle", "--base", "x://y/", "-", "-")
                .lines())
        .containsExactly("<x://y/ann> <x://y/follows> <x://y/bo> .");
    Run.of("load", "--base", "relative", first).assertFailed(2, "Bad value for --base");
  }

  @Test
  void aRemoteContextIsFetchedOnlyWhenAllowed() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    try (StandInServer contexts =
        new StandInServer(
            exchange -> {
              requests.incrementAndGet();
              exchange.getResponseHeaders().set("Content-Type", "application/ld+json");
              StandInServer.answer(exchange, 200, "{\"@context\": {\"name\": \"x:name\"}}");
            })) {
      Path file =
          Files.writeString(
              folder.resolve("a.jsonld"),
              "{\"@context\": \"%s/c\", \"@id\": \"x:bo\", \"name\": \"Bo\"}"
                  .formatted(contexts.url()));
      Run.of("convert", file, "-").assertFailed(1, "--remote-documents");
      assertThat(requests).hasValue(0);
      assertThat(Run.of("convert", "--remote-documents", file, "-").lines())
          .containsExactly("<x:bo> <x:name> \"Bo\" .");
    }
  }

  @Test
  void upgradeChecksTheFormatAndChangesNothing() {
    Run.of("upgrade").assertFailed(1, "nothing to upgrade");
    Run.of("upgrade", "-d", db).assertFailed(1, "There is no store");
    Run.of("init", "-d", db).succeeded();
    assertThat(Run.of("upgrade", "-d", db).succeeded().err()).contains("is in the current format");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bolt", "leveldb", "badger", "pebble"})
  void cayleysEmbeddedBackendsNameAStoreOnDisk(String backend, @TempDir Path directory) {
    Run.of("init", "-d", backend, "-a", directory).succeeded();

    assertThat(Run.of("stats", "--db", "lmdb:" + directory).succeeded().out())
        .contains("\"durable\":true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"elastic", "couch", "pouch"})
  void cayleysOtherBackendsAreRefusedByName(String backend) {
    Run.of("init", "-d", backend, "-a", "nowhere")
        .assertFailed(1, "No backend stands in for Cayley's " + backend + ". Export the data");
  }

  @ParameterizedTest
  @CsvSource({"bolt, indexes.bolt", "leveldb, 000002.ldb", "badger, 000001.vlog"})
  void cayleysOwnFilesAreRecognisedAndLeftAlone(String backend, String name) throws IOException {
    Path file = Files.writeString(Files.createDirectory(db).resolve(name), "Cayley's");
    for (String command : List.of("upgrade", "init", "repl", "dump")) {
      Run.of(command, "-d", backend, "-a", db).assertFailed(1, "cayley dump");
    }
    assertThat(db.toFile().list()).containsExactly(name);
    assertThat(file).hasContent("Cayley's");
  }
}
