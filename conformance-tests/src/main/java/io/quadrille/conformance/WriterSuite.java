package io.quadrille.conformance;

import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.harness.Checks.assertMentions;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.conformance.internal.data.Failing;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SPI's writer: what a commit reports, when the version moves, and all or nothing. */
@Covers(Clause.TURNS)
abstract class WriterSuite extends Suite {
  @Test
  @Covers(Clause.NEW_STORES)
  void aNewStoreIsEmptyAtVersionZero() {
    fixture().startWithAMissingStore();
    assertEquals(0, version());
    assertKeeps("");
  }

  @Test
  @Covers(Clause.REAL_CHANGES)
  void aCommitCountsOnlyWhatReallyChanged() {
    add("a p b, a p d");
    assertChanged(1, 1, apply(quads("a p b, a p c"), quads("a p d, a p e, b p a, x y z w")));
    assertKeeps("a p b, a p c");
  }

  @Test
  @Covers(Clause.VERSIONS)
  void theVersionRisesExactlyWhenSomethingChanges() {
    long before = version();
    long added = add("a p b").version();
    assertTrue(added > before);
    assertEquals(added, version());
    assertEquals(new Commit(added, 0, 0), apply(quads("a p b"), quads("a p c")));
    assertEquals(new Commit(added, 0, 0), add(""));
    long removed = remove("a p b").version();
    assertTrue(removed > added);
    assertEquals(removed, version());
  }

  @Test
  @Covers(Clause.CONDITIONS)
  void aDemandedVersionMustBeTheCurrentOne() {
    QuadWriter writer = store().writer();
    long first = version();
    long current = writer.apply(adding("a p b").demanding(first)).version();
    for (long wrong : new long[] {first, current + 1}) {
      for (ChangeSet changes :
          List.of(adding("a p c").demanding(wrong), adding("").demanding(wrong))) {
        assertMentions(
            assertThrows(ConflictException.class, () -> writer.apply(changes)), wrong, current);
        assertThrows(ConflictException.class, () -> writer.apply(latest -> changes));
      }
    }
    assertChanged(1, 0, writer.apply(adding("a p d").demanding(current)));
    assertHolds("a p b, a p d");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3_000})
  @Covers(Clause.ALL_OR_NOTHING)
  void changesThatFailWhileBeingReadLeaveNoTrace(int readable) {
    List<Quad> held = Graphs.numbered(0, 3_000);
    List<Quad> fresh = Graphs.numbered(3_000, 6_000);
    long version = add(held).version();
    assertThrows(StorageException.class, () -> apply(Failing.after(fresh, readable), held));
    assertThrows(StorageException.class, () -> apply(fresh, Failing.after(held, readable)));
    assertEquals(version, version());
    assertHolds(held);

    // Ids that the failed commits gave out must not come back attached to their old terms.
    List<Quad> next = new ArrayList<>(quads("other q 'other'"));
    next.addAll(fresh.subList(0, 10));
    assertChanged(next.size(), held.size(), apply(next, held));
    assertKeeps(next);
  }

  @Test
  void prepareSeesTheLatestStateAndItsChangesAreCommitted() {
    long version = add("a p b, a p c, a q d").version();
    Commit commit =
        store()
            .writer()
            .apply(
                latest -> {
                  assertEquals(version, latest.version());
                  assertState(quads("a p b, a p c, a q d"), latest);
                  return ChangeSet.of(quads("a p e"), latest.match(pattern("a p *")).toList());
                });
    assertEquals(new Commit(version(), 1, 2), commit);
    assertKeeps("a p e, a q d");
  }

  @Test
  @Covers(Clause.ALL_OR_NOTHING)
  void whatPrepareThrowsFailsThatCallUnchanged() {
    long version = version();
    for (RuntimeException failure :
        List.of(new IllegalStateException("mine"), new ConflictException("mine"))) {
      assertSame(
          failure,
          assertThrows(
              RuntimeException.class,
              () ->
                  store()
                      .writer()
                      .apply(
                          latest -> {
                            throw failure;
                          })));
    }
    assertEquals(version, version());
    assertChanged(1, 0, store().writer().apply(latest -> adding("a p b")));
  }

  @Test
  void aWriterKnowsItsStore() {
    add("a p b");
    try (Snapshot snapshot = store().writer().store().snapshot()) {
      assertState(quads("a p b"), snapshot);
    }
  }

  private static ChangeSet adding(String quads) {
    return ChangeSet.of(quads(quads), List.of());
  }
}
