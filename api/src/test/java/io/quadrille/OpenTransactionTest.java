package io.quadrille;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OpenTransactionTest {
  private static final Quad FIRST = Quad.of(iri("a"), iri("p"), iri("1"));
  private static final Quad SECOND = Quad.of(iri("a"), iri("p"), iri("2"));
  private static final Quad THIRD = Quad.of(iri("b"), iri("p"), iri("3"));

  private final Graph graph = Graph.of(new ListBackend());

  @ParameterizedTest
  @EnumSource(Isolation.class)
  void closingWithoutACommitDropsTheChanges(Isolation isolation) {
    OpenTransaction tx = graph.begin(isolation);
    tx.add(FIRST);
    assertThat(graph.contains(FIRST)).isFalse();
    tx.close();
    tx.close();

    assertThat(graph.stats().version()).isZero();
    assertThatThrownBy(tx::commit).isInstanceOf(ClosedException.class);
    assertThatThrownBy(() -> tx.contains(FIRST)).isInstanceOf(ClosedException.class);
  }

  @ParameterizedTest
  @EnumSource(Isolation.class)
  void afterItsCommitItCanBeReadAndNotChanged(Isolation isolation) {
    graph.add(FIRST);
    try (OpenTransaction tx = graph.begin(isolation)) {
      tx.add(SECOND);
      Cursor<Quad> early = tx.quads(QuadPattern.ALL).cursor();
      Quad seen = early.next();

      assertThat(tx.commit().added()).isOne();
      graph.add(THIRD);

      assertThat(List.of(seen, early.next())).containsExactlyInAnyOrder(FIRST, SECOND);
      assertThat(tx.quads(QuadPattern.ALL).count())
          .isEqualTo(isolation == Isolation.READ_COMMITTED ? 3 : 2);
      assertThatThrownBy(() -> tx.add(THIRD)).isInstanceOf(ClosedException.class);
      assertThatThrownBy(tx::commit).isInstanceOf(ClosedException.class);
    }
  }

  @ParameterizedTest
  @EnumSource(Isolation.class)
  void itsSnapshotsKeepTheirStepsHoweverLateTheyAreRead(Isolation isolation) {
    try (OpenTransaction tx = graph.begin(isolation)) {
      GraphSnapshot empty = tx.snapshot();
      tx.add(FIRST).add(SECOND);
      GraphSnapshot both = tx.snapshot();
      tx.remove(FIRST);
      GraphSnapshot second = tx.snapshot();
      tx.removeMatching(QuadPattern.ALL).add(THIRD);

      assertThat(empty.quads(QuadPattern.ALL).toList()).isEmpty();
      assertThat(both.quads(QuadPattern.ALL).toList()).containsExactlyInAnyOrder(FIRST, SECOND);
      assertThat(second.quads(QuadPattern.ALL).toList()).containsExactly(SECOND);
      tx.add(FIRST);
      assertThat(tx.quads(QuadPattern.ALL).toList()).containsExactlyInAnyOrder(FIRST, THIRD);
    }
  }

  @Test
  void readCommittedFollowsTheLatestStateAlsoInWhatItRemoves() {
    try (OpenTransaction tx = graph.begin(Isolation.READ_COMMITTED)) {
      tx.removeMatching(QuadPattern.exactly(SECOND)).add(FIRST);
      GraphSnapshot before = tx.snapshot();
      graph.add(SECOND, THIRD);

      assertThat(before.quads(QuadPattern.ALL).toList()).containsExactly(FIRST);
      assertThat(tx.quads(QuadPattern.ALL).toList()).containsExactlyInAnyOrder(FIRST, THIRD);
      tx.commit();
    }
    assertThat(graph.quads(QuadPattern.ALL).toList()).containsExactlyInAnyOrder(FIRST, THIRD);
  }

  @Test
  void aConflictCanBeFoundBeforeTheCommitEvenThroughACursorThatIsOpen() {
    graph.add(FIRST, SECOND);
    try (OpenTransaction tx = graph.begin(Isolation.SERIALIZABLE);
        Cursor<Quad> quads = tx.quads(QuadPattern.ALL).cursor()) {
      Quad seen = quads.next();
      tx.add(THIRD);
      tx.checkConflicts();

      graph.remove(seen);

      assertThatThrownBy(tx::checkConflicts).isInstanceOf(ConflictException.class);
      assertThatThrownBy(tx::commit).hasMessageContaining("changed what this transaction read");
    }
    assertThat(graph.contains(THIRD)).isFalse();
  }

  @Test
  void onASnapshotItStillHonoursWhatItDemandsOfTheLatestState() {
    try (OpenTransaction duplicate = graph.begin(Isolation.SNAPSHOT);
        OpenTransaction outdated = graph.begin(Isolation.SNAPSHOT)) {
      duplicate.failOnDuplicate().add(FIRST);
      outdated.demandVersion(0).add(SECOND);
      graph.add(FIRST);

      assertThatThrownBy(duplicate::commit).hasMessageContaining("quad exists");
      assertThatThrownBy(outdated::commit).hasMessageContaining("demands version 0");
    }
  }

  @Test
  void aGraphThatIsReadOnlyLetsItReadAndRefusesItsChanges() {
    try (Graph readOnly = new StoreGraph(new ListBackend(), StoreConfig.Mode.READ_ONLY);
        OpenTransaction reader = readOnly.begin(Isolation.SERIALIZABLE);
        OpenTransaction writer = readOnly.begin(Isolation.SNAPSHOT)) {
      writer.add(FIRST);

      assertThat(reader.contains(FIRST)).isFalse();
      assertThat(reader.commit().changed()).isFalse();
      assertThatThrownBy(writer::commit).hasMessageContaining("read-only");
      assertThat(readOnly.stats().quads()).isZero();
    }
  }
}
