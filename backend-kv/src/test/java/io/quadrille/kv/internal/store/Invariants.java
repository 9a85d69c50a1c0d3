package io.quadrille.kv.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Term;
import io.quadrille.kv.TestEngine;
import io.quadrille.kv.internal.dictionary.Dictionary;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.spi.support.TermCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out from the SPO index alone what every other key space must hold, and checks it. */
final class Invariants {
  private final TestEngine engine;
  private final List<List<Long>> quads;

  private Invariants(TestEngine engine) {
    this.engine = engine;
    this.quads = engine.rows(Index.SPO.table());
  }

  static void check(TestEngine engine, Settings settings) {
    Invariants invariants = new Invariants(engine);
    try (View view = engine.view()) {
      Seeker seeker = view.seeker();
      invariants.checkIndexes();
      invariants.checkPredicates();
      Set<Long> nodes = invariants.checkReferences();
      invariants.checkTotals(Totals.read(seeker), nodes);
      invariants.checkDictionary(seeker, Meta.termHash(seeker, settings.hashMask()), nodes);
    }
  }

  private void checkIndexes() {
    for (Index index : Index.values()) {
      List<List<Long>> expected =
          quads.stream()
              .filter(quad -> index != Index.LPOS || quad.get(3) != 0)
              .map(
                  quad -> IntStream.range(0, 4).mapToObj(c -> quad.get(index.position(c))).toList())
              .distinct()
              .sorted(Invariants::compare)
              .toList();
      assertThat(engine.rows(index.table())).as("%s", index).isEqualTo(expected);
    }
  }

  private void checkPredicates() {
    List<List<Long>> expected = new ArrayList<>();
    quads.stream()
        .collect(Collectors.groupingBy(quad -> quad.get(1), TreeMap::new, Collectors.toList()))
        .forEach(
            (id, its) ->
                expected.add(List.of(id, (long) its.size(), distinct(its, 0), distinct(its, 2))));
    assertThat(engine.rows(Table.PREDICATES)).as("statistics").isEqualTo(expected);
  }

  private Set<Long> checkReferences() {
    Map<Long, Long> uses = new TreeMap<>();
    quads.forEach(quad -> quad.forEach(id -> uses.merge(id, 1L, Long::sum)));
    uses.remove(0L);
    assertThat(engine.rows(Table.REFERENCES))
        .as("references")
        .isEqualTo(uses.entrySet().stream().map(e -> List.of(e.getKey(), e.getValue())).toList());
    return uses.keySet();
  }

  private void checkTotals(Totals totals, Set<Long> nodes) {
    assertThat(totals.quads).isEqualTo(quads.size());
    assertThat(totals.nodes).isEqualTo(nodes.size());
    assertThat(totals.labelledQuads).isEqualTo(quads.stream().filter(q -> q.get(3) != 0).count());
    assertThat(totals.distinct)
        .containsExactly(IntStream.range(0, 4).mapToLong(p -> distinct(quads, p)).toArray());
    assertThat(nodes).allMatch(id -> id < totals.nextId);
  }

  private void checkDictionary(Seeker seeker, TermHash hash, Set<Long> nodes) {
    Dictionary dictionary = new Dictionary(seeker, hash);
    List<List<Long>> hashes = new ArrayList<>();
    long pieces = 0;
    for (long id : nodes) {
      Term term = dictionary.term(id);
      assertThat(dictionary.id(term)).isEqualTo(id);
      byte[] bytes = TermCodec.encode(term);
      hashes.add(List.of(hash.of(bytes, 0, bytes.length), id));
      pieces += bytes.length > 1000 ? (bytes.length + 1999) / 2000 : 0;
    }
    hashes.sort(Invariants::compare);
    assertThat(engine.rows(Table.HASHES)).as("hashes").isEqualTo(hashes);
    assertThat(engine.entries(Space.LONG_TERMS)).hasSize((int) pieces);
    assertThat(idsInBlocks()).as("stored terms").isEqualTo(List.copyOf(nodes));
  }

  /** Reads the blocks as docs/lmdb.md describes them, and not through the code under test. */
  private List<Long> idsInBlocks() {
    List<Long> ids = new ArrayList<>();
    for (Entry block : engine.entries(Space.TERMS)) {
      long bound = block.moveTo(0).readOrdered();
      long id = 0;
      do {
        int head = block.readByte();
        id += 1 + ((head & 0x10) == 0 ? 0 : block.readVarint());
        if ((head & 0x0f) != 0) {
          block.readVarint();
        }
        int suffix = (int) block.readVarint();
        block.moveTo(block.position() + ((head & 0x20) == 0 ? suffix : 0));
        ids.add(id);
      } while (block.position() < block.length());
      assertThat(id).isLessThanOrEqualTo(bound);
    }
    return ids;
  }

  private static long distinct(List<List<Long>> quads, int position) {
    return quads.stream().map(quad -> quad.get(position)).filter(id -> id != 0).distinct().count();
  }

  private static int compare(List<Long> a, List<Long> b) {
    return Arrays.compare(a.toArray(Long[]::new), b.toArray(Long[]::new));
  }
}
