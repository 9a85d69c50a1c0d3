package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Environment;
import io.quadrille.app.internal.store.GraphOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ConfigurationTest {
  private static final String YAML =
      """
      store:
        backend: bolt  # as Cayley calls it
        address: "/data/größe"
        read_only: yes
        options:
      query:
        timeout: 45s
      load:
        ignore_duplicates: false
        ignore_missing: true
      """;

  private static final String JSON =
      """
      {
      \t"store": {"backend": "bolt", "address": "/data/größe", "read_only": true, "options": null},
      \t"query": {"timeout": "45s"},
      \t"load": {"ignore_duplicates": false, "ignore_missing": true}
      }
      """;

  private static final String OLD =
      """
      {"database": "leveldb", "db_path": "/data/größe", "read_only": true, "timeout": 45,
       "db_options": {"ignore_duplicate": false, "ignore_missing": true}}
      """;

  private static final String FLAT =
      """
      Store.Backend: bolt
      store.path: /data/größe
      store.read_only: "true"
      query.timeout: 45
      load: {ignore_duplicate: off, ignore_missing: 1}
      """;

  @TempDir Path folder;
  private final Map<String, String> variables = new HashMap<>();
  private final ByteArrayOutputStream notices = new ByteArrayOutputStream();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void everyFormOfAFileSaysTheSameHoweverItWasSaved(String encoding) throws IOException {
    Map<String, String> forms = Map.of("a.yml", YAML, "a.json", JSON, "a.cfg", OLD, "a", FLAT);
    for (Map.Entry<String, String> form : forms.entrySet()) {
      for (String text :
          List.of(form.getValue(), "\uFEFF" + form.getValue().replace("\n", "\r\n"))) {
        Path file = Files.write(folder.resolve(form.getKey()), text.getBytes(encoding));
        assertThat(settings(options("-c", file)))
            .as(text)
            .isEqualTo("lmdb:/data/größe PT45S true false true");
      }
    }
    assertThat(notices.toString(UTF_8)).isEmpty();
  }

  @Test
  void withoutAFileOrWithAnEmptyOneTheDefaultsAreCayleys() throws IOException {
    String defaults = "memory: PT30S false true false";
    assertThat(settings(options())).isEqualTo(defaults);
    for (String text : List.of("", "# nothing\n", "---\n", "store:\n  address: ''\n")) {
      assertThat(settings(options("-c", write("a.yml", text)))).isEqualTo(defaults);
    }
    assertThat(settings(options("-c", write("a.json", "\n")))).isEqualTo(defaults);
  }

  @Test
  void flagsWinOneByOne() throws IOException {
    Path file = write("a.yml", YAML);
    assertThat(
            settings(
                options(
                    "-c",
                    file,
                    "-a",
                    "/b",
                    "-t",
                    0,
                    "--read_only=false",
                    "--dup",
                    "--missing=false")))
        .isEqualTo("lmdb:/b PT0S false true false");
    assertThat(options("-c", file, "-d", "sqlite").config()).hasToString("jdbc:sqlite:/data/größe");
  }

  @Test
  void aWholeStoreInAFlagLeavesTheFilesStoreOut() throws IOException {
    Path file = write("a.yml", "store: {backend: bolt, address: /a, options: {cacheSize: 1m}}");
    assertThat(options("-c", file, "-d", "/b").config()).hasToString("lmdb:/b");
    assertThat(options("-c", file, "-d", "memory:").config()).hasToString("memory:");
  }

  @Test
  void theFileIsLookedForInOrder() throws IOException {
    List<String> lastToFirst =
        List.of(
            "etc/cayley.yml",
            "etc/quadrille.yml",
            "home/.cayley/cayley.json",
            "home/.quadrille/quadrille.yaml",
            "work/cayley.yml",
            "work/cayley.json",
            "work/quadrille.yml",
            "CAYLEY_CFG",
            "QUADRILLE_CFG");
    for (String name : lastToFirst) {
      Path file = write(name, "{\"database\": \"lmdb:" + name + "\"}");
      if (name.endsWith("CFG")) {
        variables.put(name, file.toString());
      }
      assertThat(options().config()).hasToString("lmdb:" + name);
      assertThat(notices.toString(UTF_8)).endsWith("Using the configuration in " + file + "\n");
    }
    assertThat(options("-c", write("named", "database: lmdb:x")).config()).hasToString("lmdb:x");
  }

  @Test
  void aFileThatIsNamedMustBeThere() {
    Path absent = folder.resolve("absent.yml");
    Run.of("stats", "-c", absent).assertFailed(1, absent + ": no such file");
    Run.withVariables(Map.of("CAYLEY_CFG", absent.toString()), "stats")
        .assertFailed(1, absent + ": no such file");
  }

  @Test
  void commandsWorkOnTheConfiguredStore() throws IOException {
    write("work/cayley.yml", "store:\n  backend: bolt\n  address: ~/db\n  read_only: true");
    Files.createDirectories(folder.resolve("home"));
    Run.in(environment(), "", "init").succeeded();
    Run.in(environment(), "<a> <b> <c> .", "load", "-").succeeded();
    assertThat(Run.of("dump", "-d", folder.resolve("home/db")).lines())
        .containsExactly("<a> <b> <c> .");
  }

  @Test
  void theAddressOfAStoreInMemoryIsAFileToLoad() throws IOException {
    Path data = write("a.nq", "<a> <b> <c> .");
    Path file = write("a.yml", "store:\n  backend: memstore\n  address: '" + data + "'");
    assertThat(Run.of("query", "-c", file, "g.V().count()").lines()).containsExactly("3");
    Run.of("dump", "-c", file).assertFailed(1, "a.yml:3: store.address: A store in memory has no");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bolt     | /a                    | cachesize: 8m         | lmdb:/a?cacheSize=8m
          sqlite   | /a                    | maxopenconnections: 4 | jdbc:sqlite:/a?connections=4
          postgres | postgres://h/d        | password: s3cret      | jdbc:postgresql://h/d?password=***
          postgres | host=h user=u dbname=d | prefix: q_           | jdbc:postgresql://h:5432/d?user=u&prefix=q_
          mongo    | h:1                   | database_name: g      | mongodb://h:1/g
          mongo    | mongodb://h/own       | database_name: g      | mongodb://h/own
          """)
  void storeOptionsBecomeOurBackends(String backend, String address, String option, String store)
      throws IOException {
    String text =
        "store:\n  backend: %s\n  address: %s\n  options:\n    %s"
            .formatted(backend, address, option);
    assertThat(options("-c", write("a.yml", text)).config()).hasToString(store);
    assertThat(notices.toString(UTF_8)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nosync",
        "upfront",
        "no_bloom",
        "write_buffer_mb",
        "cache_size_mb",
        "maxopenconnections",
        "maxidleconnections",
        "connmaxlifetime",
        "db_fill_factor",
        "local_optimize",
        "database_name",
        "unheard_of"
      })
  void aStoreOptionWithoutEffectGetsANotice(String name) throws IOException {
    Path file = write("a.yml", "database: jdbc:sqlite:a\ndb_options:\n  " + name + ": -1");
    assertThat(options("-c", file).config()).hasToString("jdbc:sqlite:a");
    assertThat(notices.toString(UTF_8))
        .startsWith(file + ":3: db_options." + name + ": ignored, as ")
        .hasLineCount(1);
  }

  @Test
  void otherKeysWithoutEffectGetANotice() throws IOException {
    Path file =
        write(
            "a.yml",
            """
            load: {batch: 500, ignore_missing: false}
            stroe: {backend: [a, b]}
            store: {options: {ignore_missing: true}}
            """);
    assertThat(options("-c", file).ignoreMissing()).isTrue();
    assertThat(notices.toString(UTF_8).replace(file.toString(), "").lines())
        .containsExactly(
            ":1: load.ignore_missing: ignored, as store.options.ignore_missing is set in line 3.",
            ":1: load.batch: ignored, as a load is one atomic change.",
            ":2: stroe.backend: ignored, as there is no such setting.");
  }

  @Test
  void anchorsAndMergesAreFollowed() throws IOException {
    Path file =
        write("a.yml", "x: &disk {backend: bolt, address: /a}\nstore: {<<: *disk, address: /b}");
    assertThat(options("-c", file).config()).hasToString("lmdb:/b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.yml  | store:;  address: s3cret: x                 | a.yml:2:18: mapping values are not allowed
          a.yml  | store:;\tbackend: bolt                       | a.yml:2:1:
          a.yml  | - store                                     | a.yml:1:1: expected keys and values
          a.yml  | a: 1;---;b: 2                               | a.yml:2:1: expected a single document
          a.yml  | a: 1;b: x\1y                                | a.yml:2: YAML does not allow the character U+0001
          a.yml  | store: bolt                                 | a.yml:1: store: expected keys and values
          a.yml  | timeout: 1;Timeout: 2                       | a.yml:2: Timeout: already set in line 1
          a.yml  | query:;  timeout: soon                      | a.yml:2: query.timeout: 'soon' is not a time
          a.yml  | read_only: perhaps                          | a.yml:1: read_only: 'perhaps' is neither
          a.yml  | database: [bolt]                            | a.yml:1: database: expected a single value
          a.yml  | database: memstroe                          | a.yml:1: database: expected a URL or a backend
          a.yml  | database: bolt                              | a.yml:1: database: bolt needs store.address
          a.yml  | database: postgres;db_path: s3cret          | a.yml:2: db_path: For postgres
          a.yml  | database: lmdb:x;db_options: {maxSize: big} | a.yml:2: db_options.maxSize: expected
          a.yml  | database: couch;db_path: x                  | cayley dump
          a.json | {;"db_path": "s3cret" "b": 1}               | a.json:2:21: Unexpected character
          a.json | {"store": {                                 | a.json:1:12: Unexpected end-of-input
          a.json | {};{}                                       | a.json:2:1: expected one object
          a.json | [1]                                         | a.json:1:1: expected one object
          """)
  void aMistakeNamesItsPlaceAndNoSecret(String name, String lines, String message)
      throws IOException {
    Run run = Run.of("stats", "-c", write(name, lines.replace(';', '\n')));
    run.assertFailed(1, message);
    assertThat(run.err()).doesNotContain("s3cret", "Source", "Unexpected failure").hasLineCount(1);
  }

  @Test
  void aLegacyEncodingOrEndlessNestingIsRefused() throws IOException {
    Path latin = Files.write(folder.resolve("a.yml"), YAML.getBytes(StandardCharsets.ISO_8859_1));
    Run.of("stats", "-c", latin).assertFailed(1, "in line 3; save it as UTF-8");
    Run.of("stats", "-c", write("b.json", "{\"a\":".repeat(5000))).assertFailed(1, "nesting depth");
    Run.of("stats", "-c", write("b.yml", "- ".repeat(100_000)))
        .assertFailed(1, "nested too deeply");
  }

  private static String settings(GraphOptions store) {
    return "%s %s %s %s %s"
        .formatted(
            store.config(),
            store.timeout(),
            store.readOnly(),
            store.ignoreDuplicates(),
            store.ignoreMissing());
  }

  private GraphOptions options(Object... args) {
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            notices,
            Set.of(),
            environment());
    return CommandLine.populateCommand(
        new GraphOptions(console), Stream.of(args).map(Object::toString).toArray(String[]::new));
  }

  private Environment environment() {
    return new Environment(
        variables, folder.resolve("work"), folder.resolve("home"), folder.resolve("etc"));
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
