package io.quadrille.kv;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.Salvage;
import io.quadrille.StorageException;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damage to LMDB's own structures, which no checksum covers. */
class PageDamageTest {
  private static final List<Quad> LOADED = Quads.numbered(2500, "s# p o# g");
  private static final Set<Quad> HELD = new HashSet<>(LOADED.subList(100, LOADED.size()));

  // Where a header has the root of the free list, its last page and the number of its commit.
  private static final int FREE_ROOT = 80;
  private static final int LAST_PAGE = 136;
  private static final int COMMIT = 144;

  private static byte[] sound;
  private static int pageSize;

  @TempDir Path directory;
  private final ByteBuffer file = ByteBuffer.wrap(sound.clone()).order(ByteOrder.nativeOrder());

  /** The last commit removes quads, so the file has free pages that still hold them. */
  @BeforeAll
  static void build(@TempDir Path original) throws IOException {
    try (Graph graph = Graph.open("lmdb:" + original)) {
      graph.load(QuadSource.of(LOADED));
      Quad longTerm = Quad.of(iri("a"), iri("p"), literal("long".repeat(2000)));
      HELD.add(longTerm);
      try (GraphSnapshot pinned = graph.snapshot()) {
        graph.add(longTerm);
        graph.write(tx -> LOADED.subList(0, 100).forEach(tx::remove));
        assertThat(pinned.stats().quads()).isEqualTo(LOADED.size());
      }
    }
    sound = Files.readAllBytes(original.resolve("data.mdb"));
    pageSize = ByteBuffer.wrap(sound).order(ByteOrder.nativeOrder()).getInt(40);
  }

  /** A wild read or a failed assertion in LMDB would end the JVM, and with it the whole run. */
  @Test
  void anyDamageIsAnErrorOrHarmlessAndVerifyTellsWhich() throws IOException {
    int rounds = Integer.getInteger("quadrille.damages", 100);
    int noticed = 0;
    for (int seed = 0; seed < rounds; seed++) {
      file.put(0, sound);
      String damage =
          "seed " + seed + ": " + damageAtRandom(new Random(seed * 0x9e3779b97f4a7c15L));
      store();
      checkSalvage(damage);
      boolean[] clean = {false};
      works(graph -> clean[0] = graph.verify().isClean());
      boolean reads =
          works(
              graph ->
                  assertThat(HELD.equals(Set.copyOf(graph.export().toList()))).as(damage).isTrue());
      boolean writes =
          works(
              graph -> {
                graph.add(LOADED.get(0));
                graph.write(tx -> HELD.forEach(tx::remove));
                assertThat(graph.export().toList()).as(damage).containsExactly(LOADED.get(0));
              });
      assertThat(!clean[0] || (reads && writes)).as(damage).isTrue();
      noticed += clean[0] ? 0 : 1;
    }
    assertThat(noticed).isGreaterThan(rounds / 3);
  }

  @Test
  void verifyNamesEachDamagedPageAndGoesOn() throws IOException {
    int spo = child(root("spo"), 1);
    int pos = child(root("pos"), 0);
    int osp = child(root("osp"), 1);
    int hashes = child(root("hashes"), 0);
    zero(spo);
    file.putChar(pos * pageSize + 14, (char) 20);
    flip(osp * pageSize + pageSize - 20);
    file.putChar(node(hashes, 0) + 6, (char) 0xffff);
    assertThat(problems())
        .contains(
            "The store is damaged: in quadrille.spo, page " + spo + " has a broken header",
            "The store is damaged: in quadrille.pos, page " + pos + " has a broken layout",
            "The store is damaged: in quadrille.osp, page "
                + osp
                + " has an entry that fails its checksum",
            "The store is damaged: in quadrille.hashes, page "
                + hashes
                + " has a key that goes past its end");
  }

  @Test
  void verifyFindsPagesInTheWrongPlace() throws IOException {
    int first = child(root("spo"), 0);
    file.putInt(node(root("spo"), 1), first);
    file.putInt(node(root("pos"), 1), 1 << 30);
    int leaf = child(root("osp"), 0);
    file.putInt(leaf * pageSize + 16, Integer.rotateLeft(file.getInt(leaf * pageSize + 16), 16));
    flip(record("terms") + 32);
    assertThat(String.join("\n", problems()))
        .contains(
            "spo, page " + first + " has keys that belong elsewhere",
            "pos, page 1073741824 is not in the file",
            "osp, page " + leaf + " has keys out of order",
            "terms, the counts of pages and entries are not those of the tree");
  }

  @Test
  void verifyFindsAPageThatIsBothFreeAndInUseOrNeither() throws IOException {
    int list = firstFreeList();
    long length = file.getLong(list);
    file.putLong(list, length - 1);
    assertThat(problems()).singleElement().asString().endsWith("not in use are missing: 1");
    file.putLong(list, 1).putLong(list + 8, root("spo"));
    assertThat(problems()).singleElement().asString().endsWith("in use are listed: 1");
  }

  @Test
  void aBrokenFreeListStopsWritesUntilACompactionReplacesIt() throws IOException {
    zero((int) file.getLong(header() + FREE_ROOT));
    store();
    try (Graph graph = Graph.open(url())) {
      assertThatThrownBy(() -> graph.add(LOADED.get(0)))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("in the list of free pages");
      graph.compact();
      assertThat(graph.add(LOADED.get(0)).added()).isEqualTo(1);
      assertThat(graph.verify().problems()).isEmpty();
    }
  }

  @Test
  void aHeaderThatWouldHaveLivePagesOverwrittenStopsWrites() throws IOException {
    file.putLong(header() + LAST_PAGE, file.getLong(header() + LAST_PAGE) - 1);
    store();
    assertThat(works(graph -> graph.add(LOADED.get(0)))).isFalse();
  }

  @Test
  void aHeaderThatWouldUndoTheLastCommitIsRefused() throws IOException {
    file.putLong(header() + COMMIT, 0);
    store();
    assertThatThrownBy(() -> Graph.open(url())).hasMessageContaining("has a broken header");
  }

  @Test
  void salvageNeedsNeitherTheRootsNorMoreThanOneIndex() throws IOException {
    for (String index : List.of("spo", "pos", "lpos")) {
      zero(child(root(index), 1));
    }
    List.of("terms", "spo", "osp").forEach(space -> zero(root(space)));
    try (Salvage salvage = salvage()) {
      assertThat(Set.copyOf(salvage.quads().toList())).isEqualTo(HELD);
      assertThat(salvage.lost()).hasValue(0);
      assertThat(salvage.problems()).hasSize(5);
    }
    assertThat(directory.toFile().list()).containsExactly("data.mdb");
    assertThat(directory.resolve("data.mdb")).hasBinaryContent(file.array());
  }

  @Test
  void salvageCountsTheQuadsOfLostTerms() throws IOException {
    zero(child(root("terms"), 2));
    try (Salvage salvage = salvage()) {
      List<Quad> quads = salvage.quads().toList();
      long lost = (long) HELD.size() - quads.size();
      assertThat(HELD.containsAll(quads)).isTrue();
      assertThat(lost).isBetween(1L, HELD.size() / 2L);
      assertThat(salvage.lost()).hasValue(lost);
      assertThat(salvage.problems()).contains("Quads that have lost a term: " + lost);
    }
  }

  @Test
  void withoutBothHeadersSalvageFindsAllAndWarnsOfRemovedQuads() throws IOException {
    zero(0);
    zero(1);
    try (Salvage salvage = salvage()) {
      assertThat(Set.copyOf(salvage.quads().toList()).containsAll(HELD)).isTrue();
      assertThat(salvage.lost()).isEmpty();
      assertThat(salvage.problems()).anyMatch(problem -> problem.contains("that were removed"));
    }
  }

  @Test
  void theOnlyLoadIsSalvagedThoughItsHeaderIsLost() throws IOException {
    try (Graph graph = Graph.open(url())) {
      graph.load(QuadSource.of(LOADED));
    }
    byte[] loaded = Files.readAllBytes(directory.resolve("data.mdb"));
    file.put(0, loaded);
    zero(header() / pageSize);
    Files.write(directory.resolve("data.mdb"), Arrays.copyOf(file.array(), loaded.length));
    try (Salvage salvage = Salvage.of(url())) {
      assertThat(salvage.recovered()).isEqualTo(LOADED.size());
      assertThat(salvage.lost()).isEmpty();
    }
  }

  @Test
  void verifyKeepsItsFindingsWhenNoSnapshotOpens() throws IOException {
    int totals = node(root("meta"), 2);
    flip(totals + 9);
    assertThat(problems())
        .satisfiesExactly(
            first -> assertThat(first).contains("in quadrille.meta, page"),
            second -> assertThat(second).startsWith("Opening a snapshot failed"));
  }

  @Test
  void aTruncatedFileIsSalvaged() throws IOException {
    Files.write(directory.resolve("data.mdb"), Arrays.copyOf(sound, sound.length / 2 + 99));
    try (Salvage salvage = Salvage.of(url())) {
      assertThat(salvage.recovered()).isGreaterThan(HELD.size() * 9L / 10);
      assertThat(salvage.lost()).isEmpty();
    }
  }

  @Test
  void anOpenStoreIsNotSalvaged() {
    try (Graph graph = Graph.open(url())) {
      assertThatThrownBy(() -> Salvage.of(url()))
          .isInstanceOf(ConfigurationException.class)
          .hasMessageContaining("Close the store");
      assertThat(graph.add(LOADED.get(0)).added()).isEqualTo(1);
    }
  }

  private String damageAtRandom(Random random) {
    int page = random.nextInt(sound.length / pageSize);
    int kind = random.nextInt(8);
    if (kind == 0) {
      byte[] noise = new byte[pageSize];
      random.nextBytes(noise);
      file.put(page * pageSize, noise);
      return "noise on page " + page;
    }
    int start = page * pageSize;
    int nodes = Math.max(1, (file.getChar(start + 12) - 16) / 2);
    int at =
        switch (kind) {
          case 1 -> header() + 16 + random.nextInt(COMMIT - 8);
          case 2 -> record(random.nextBoolean() ? "spo" : "terms") + random.nextInt(48);
          case 3 ->
              node(root(random.nextBoolean() ? "spo" : "terms"), random.nextInt(3))
                  + random.nextInt(10);
          case 4 -> start + 8 + random.nextInt(8);
          case 5 -> start + 16 + random.nextInt(2 * nodes);
          case 6 -> node(page, random.nextInt(nodes)) + random.nextInt(8);
          default -> firstFreeList() - 16 + random.nextInt(64);
        };
    // On a page that has no nodes, their offsets are arbitrary.
    at %= sound.length;
    file.put(at, (byte) (file.get(at) ^ 1 << random.nextInt(8)));
    return "a bit of byte " + at % pageSize + " on page " + at / pageSize;
  }

  /** A salvage that is sure of its count has only quads that were there, and the right count. */
  private void checkSalvage(String damage) {
    try (Salvage salvage = Salvage.of(url())) {
      if (salvage.lost().isPresent()) {
        assertThat(HELD.containsAll(salvage.quads().toList())).as(damage).isTrue();
        assertThat(salvage.lost()).as(damage).hasValue(HELD.size() - salvage.recovered());
      }
    }
  }

  private boolean works(Consumer<Graph> use) {
    try (Graph graph = Graph.open(url())) {
      use.accept(graph);
      return true;
    } catch (StorageException e) {
      assertThat(e).hasMessageContaining("damaged");
      return false;
    }
  }

  private List<String> problems() throws IOException {
    store();
    try (Graph graph = Graph.open(url())) {
      return graph.verify().problems();
    }
  }

  private Salvage salvage() throws IOException {
    store();
    return Salvage.of(url());
  }

  private void store() throws IOException {
    Files.write(directory.resolve("data.mdb"), file.array());
  }

  private String url() {
    return "lmdb:" + directory;
  }

  private void zero(int page) {
    file.put(page * pageSize, new byte[pageSize]);
  }

  private void flip(int at) {
    file.put(at, (byte) (file.get(at) ^ 1));
  }

  private int header() {
    return file.getLong(COMMIT) > file.getLong(pageSize + COMMIT) ? 0 : pageSize;
  }

  private int node(int page, int index) {
    return page * pageSize + file.getChar(page * pageSize + 16 + 2 * index);
  }

  private int child(int branch, int index) {
    return file.getInt(node(branch, index));
  }

  private int firstFreeList() {
    return node((int) file.getLong(header() + FREE_ROOT), 0) + 16;
  }

  private int root(String space) {
    return (int) file.getLong(record(space) + 40);
  }

  /** Where LMDB's record of a named database is. */
  private int record(String space) {
    int catalog = (int) file.getLong(header() + FREE_ROOT + 48);
    for (int index = 0; ; index++) {
      int node = node(catalog, index);
      String name = new String(file.array(), node + 8, file.getChar(node + 6), US_ASCII);
      if (name.equals("quadrille." + space)) {
        return node + 8 + name.length();
      }
    }
  }
}
